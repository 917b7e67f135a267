using Cardumen.Data;

namespace Cardumen.Analyses.Integrated;

/// <summary>What the methods of the integrated model have in common.</summary>
internal abstract class IntegratedMethod<T>(string id, params Setting[] own) : Method<T>(id)
    where T : notnull
{
    protected const string Folder = "examples/integrated --selectivity double-normal --initial-state unfished --steepness 0.75";

    public override string Example => Folder;

    public override IReadOnlyList<DataKind> Takes => [DataKind.CatchAtAge];

    public override IReadOnlyList<Setting> Settings => [.. FittedModel.Settings, .. own];

    public override IReadOnlyList<Setting> Requires(DataSet data) => FittedModel.Requires(data);
}

using Cardumen.Analyses.Cohorts;
using Cardumen.Data;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The way from one kind of data to a line of evidence.</summary>
/// <param name="Section">Of the catalogues, for its document.</param>
internal sealed record Route(EvidenceKind Kind, string Section, string Source, Func<Request, Line> Follow)
{
    /// <summary>Those that the data open. Lengths come first, since they can give the others a life history.</summary>
    public static IEnumerable<Route> For(DataSet data)
    {
        if (HasLengths(data)) yield return new(EvidenceKind.Lengths, Methods.Assess.Id, Methods.Assess.Source, ByLength);
        if (HasAges(data))
        {
            yield return new(data.Has(DataKind.TuningIndices) ? EvidenceKind.Xsa : EvidenceKind.Vpa, AgeSteps.Section, AgeSteps.Source, request => new AgeStatusReport(request, AgeSteps.Run(request), Assess.SprLimitsOf(request)).Write());
        }
    }

    public static bool HasLengths(DataSet data) => data.Has(DataKind.Lengths) && !AgeInputs.AreTheData(data);

    /// <summary>Beside lengths, a table of fish that were measured and aged is a key, and not the catch.</summary>
    public static bool HasAges(DataSet data) => AgeInputs.AreTheData(data) || data.Tables.Any(table => table.Kinds.Contains(DataKind.CatchAtAge) && !table.Kinds.Contains(DataKind.AgedFish));

    private static Line ByLength(Request request)
    {
        var (limits, chain) = (Assess.SprLimitsOf(request), new Chain(request));
        return new StatusReport(request, new LengthSteps(request, chain, new DataSteps(request, chain).Run()).Run(), limits).Write();
    }
}

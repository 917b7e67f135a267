using System.Globalization;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Integrated;
using Cardumen.Integrated.Model;

namespace Cardumen.Data.Kinds;

/// <param name="Place">Of its name.</param>
internal sealed record ParameterRow(ParameterKey Key, ParameterChoice Choice, Place Place);

/// <summary>Where the integrated model's parameters start, and which are held there. A fit's own table of parameters reads back.</summary>
internal sealed class ModelParametersKind() : DataKind<IReadOnlyList<ParameterRow>>("model-parameters", rank: 96, "model-name", "model-year", "model-index", "model-estimated", "model-start")
{
    private const string Names = "name nombre parameter parametro";
    private const string Estimated = "estimated estimado estimar";
    private const string Start = "start inicio inicial";

    public override object?[][] TemplateExample => [["logit_h", null, null, 0, 0.79], ["sel", null, 1, 1, 1.1], ["log_f", 2020, null, 1, -1.5]];

    /// <summary>Whether it starts or holds any. A list of another program's results names the same parameters, and chooses nothing.</summary>
    public static bool Chooses(Table table) => (table.Find(Start) ?? table.Find(Estimated)) is not null;

    public override bool Matches(Table table, ReadOptions options) =>
        table.Find(Names) is { } names && ((table.Find(Estimated) is not null && StartColumn(table) is not null) || table.Sample(names).Any(ModelLayout.Names.Contains));

    protected override IReadOnlyList<ParameterRow> Read(TableReader reader)
    {
        var (table, seen) = (reader.Table, new HashSet<ParameterKey>());
        var (name, start, estimated, index, gear) = (table.Find(Names)!, StartColumn(table), table.Find(Estimated), table.Find("index indice"), table.Find("fleet flota gear arte"));
        var years = table.Find(Role.Year) is { } year ? reader.Numbers(year, Role.Year) : null;
        return [.. Enumerable.Range(0, table.Count).Select(row =>
        {
            var known = Array.Find(ModelLayout.Names, one => Words.Same(one, Text(row, name, Role.Method)) || one.Equals(Text(row, name, Role.Method), StringComparison.OrdinalIgnoreCase))
                ?? throw reader.Fault(row, name, "integrated-not-a-word", table.Text(row, name), string.Join(", ", ModelLayout.Names));
            var place = Text(row, index, Role.Grouping);
            var key = new ParameterKey(known, years?[row] >= 0 ? (int)years[row] : null, known != "log_q" && Number(place) is { } number ? number.ToString(CultureInfo.InvariantCulture) : place, Text(row, gear, Role.Fleet));
            return seen.Add(key) ? new ParameterRow(key, new(StartIn(row), IsEstimated(row)), table.At(row, name)) : throw reader.Fault(row, name, "class-repeated", FitGrading.Names([key])[0]);
        })];

        string Text(int row, Column? column, Role role) => column is null || Words.IsMissing(table.Text(row, reader.Use(column, role))) ? "" : table.Text(row, column);

        double? StartIn(int row) => Text(row, start, Role.Mean) is not [_, ..] text ? null : Number(text) is { } value and >= -100 and <= 100 ? value : throw reader.Fault(row, start!, "integrated-not-a-start", text);

        bool IsEstimated(int row) => Words.Of(Text(row, estimated, Role.Grouping)) switch
        {
            [] or ["1" or "true" or "yes" or "si" or "verdadero"] or ["1", "0"] => true,
            ["0" or "false" or "no" or "falso"] or ["0", "0"] => false,
            _ => throw reader.Fault(row, estimated!, "integrated-not-a-word", table.Text(row, estimated!), "0, 1"),
        };
    }

    private static Column? StartColumn(Table table) => table.Find(Start) ?? table.Find("value valor");

    /// <summary>Parameters are logarithms: they may be negative, and a comma in one is never a separator of thousands.</summary>
    private static double? Number(string text) => double.TryParse(text.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}

internal abstract partial class DataKind
{
    public static readonly ModelParametersKind ModelParameters = new();
}

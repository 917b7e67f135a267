using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Integrated;

namespace Cardumen.Data.Kinds;

/// <summary>What one index measures. Null or NaN where the table does not say.</summary>
/// <param name="Fleet">Whose vulnerable biomass it follows.</param>
/// <param name="Place">Of its name, as the other two are of its ages.</param>
internal sealed record SurveyPlan(string Series, int FirstAge, int LastAge, IndexUnit? Unit, double Timing, bool EstimatesQ, string Fleet, double SampleSize, Place Place, Place FirstPlace, Place LastPlace);

/// <summary>A row for each index of the integrated model: its ages, unit and time of year.</summary>
internal sealed class SurveyPlansKind() : DataKind<IReadOnlyList<SurveyPlan>>("survey-plans", rank: 95, "model-series", "model-age-min", "model-age-max", "model-unit", "model-timing", "model-q")
{
    public override object?[][] TemplateExample => [["A", 2, 8, "biomass", 0.5, "analytic"], ["B", 1, 1, "numbers", 0.25, "analytic"]];

    public override bool Matches(Table table, ReadOptions options) => !table.Has(Role.Year) && Age(table, "min minima first") is not null && Age(table, "max maxima last") is not null && NamesIn(table) is not null;

    protected override IReadOnlyList<SurveyPlan> Read(TableReader reader)
    {
        var table = reader.Table;
        var (name, first, last, time) = (reader.Use(NamesIn(table)!, Role.Fleet), Age(table, "min minima first")!, Age(table, "max maxima last")!, table.Find("timing momento time"));
        var (from, to, timing, sizes) = (Whole(first), Whole(last), time is null ? null : reader.Numbers(time, Role.TimeOfYear), FleetCatchesKind.SampleSizeColumn(table) is { } size ? reader.Numbers(size, Role.Count) : null);
        var (unit, q, fleet, seen) = (table.Find(Vocabulary.Unit), table.Find("q catchability capturabilidad"), table.Find(Role.Fleet), new HashSet<string>());
        return [.. Enumerable.Range(0, table.Count).Select(row =>
            !seen.Add(table.Text(row, name)) ? throw reader.Fault(row, name, "class-repeated", table.Text(row, name))
            : timing?[row] > 1 ? throw reader.Fault(row, time!, "not-a-proportion", time!.Name, timing[row])
            : new SurveyPlan(table.Text(row, name), from[row], to[row], UnitIn(row), timing?[row] ?? double.NaN, EstimatesQ(row), Text(row, fleet, Role.Fleet), sizes?[row] ?? double.NaN, table.At(row, name), table.At(row, first), table.At(row, last)))];

        int[] Whole(Column column) => [.. reader.Numbers(column, Role.Age, (_, text) => int.TryParse(text.TrimEnd('+'), out var plus) ? plus : null)
            .Select((age, row) => double.IsInteger(age) && age <= Limits.Ages ? (int)age : throw reader.Fault(row, column, "integrated-not-an-age", table.Text(row, column)))];

        string Text(int row, Column? column, Role role) => column is null || Words.IsMissing(table.Text(row, reader.Use(column, role))) ? "" : table.Text(row, column);

        IndexUnit? UnitIn(int row) => Words.Of(Text(row, unit, Role.Unit)) switch
        {
            [] => null,
            var words when words.HasAny("vulnerable explotable exploitable") => IndexUnit.VulnerableBiomass,
            ["biomass" or "biomasa" or "weight" or "peso"] => IndexUnit.Biomass,
            ["numbers" or "number" or "numeros" or "numero"] => IndexUnit.Numbers,
            _ => throw reader.Fault(row, unit!, "integrated-not-a-word", table.Text(row, unit!), "numbers, biomass, vulnerable_biomass"),
        };

        bool EstimatesQ(int row) => Words.Of(Text(row, q, Role.GearEffect)) switch
        {
            [] or ["analytic" or "analytical" or "analitica" or "analitico"] => false,
            ["estimated" or "estimada" or "estimado"] => true,
            _ => throw reader.Fault(row, q!, "integrated-not-a-word", table.Text(row, q!), "analytic, estimated"),
        };
    }

    private static Column? NamesIn(Table table) => table.Find("series serie survey crucero index indice");

    private static Column? Age(Table table, string end) => Array.Find(table.All(Role.Age), column => column.Words.HasAny(end));
}

internal abstract partial class DataKind
{
    public static readonly SurveyPlansKind SurveyPlans = new();
}

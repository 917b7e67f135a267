using Cardumen.Abundance;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>A row for each method's estimate of one stock, perhaps with its standard error, its coefficient of variation or its 95% limits.</summary>
internal sealed class AbundanceEstimatesKind() : DataKind<IReadOnlyList<AbundanceEstimate>>("abundance-estimates", rank: 295, "estimate-source", "estimate-value", "estimate-error")
{
    private const string Errors = "se ee error sd stderr";
    private const string Lower = "lower low lcl inferior inf min";
    private const string Upper = "upper high ucl superior sup max";

    public override object?[][] TemplateExample => [["A", 12400, 2100], ["B", 9800, 1500], ["C", 15100, 4200]];

    public override bool Matches(Table table, ReadOptions options) =>
        Source(table) is not null && Value(table) is not null && !table.MeasuresFish(table.Find(Lower), table.Find(Upper)) && !table.Has(Role.M) && table.Find("k linf") is null;

    protected override IReadOnlyList<AbundanceEstimate> Read(TableReader reader)
    {
        reader.RequireOneStock();
        var table = reader.Table;
        if (table.Find(Role.Year) is { } year && reader.Texts(year, Role.Year).Texts is [var first, _, ..]) reader.Notes.Add(Check.Warning("survey-years-pooled", year.Name, first));
        var (names, values, cv) = (reader.Labels(Source(table)!, Role.Method), reader.Required(Value(table)!, Role.Index), table.Find("cv"));
        var (cvs, errors, lower, upper) = (Optional(cv, Role.Sd), Optional(table.Find(Errors), Role.Sd), Optional(table.Find(Lower), Role.Lower), Optional(table.Find(Upper), Role.Upper));
        var percent = cv is not null && (cv.Words.HasAny("%") || cvs.Any(one => one > 3));
        return [.. values.Select((value, row) => new AbundanceEstimate(names[row] is "" ? $"{row + 1}" : names[row], value, Cv(value, row)))];

        double Cv(double value, int row) => cvs[row] >= 0 ? cvs[row] / (percent ? 100 : 1) : errors[row] >= 0 ? errors[row] / value
            : lower[row] > value || upper[row] < value ? throw reader.Fault(row, Value(table)!, "estimate-outside-limits")
            : (lower[row] > 0 ? Math.Log(upper[row] / lower[row]) : (upper[row] - lower[row]) / value) / (2 * Estimate.Z95);

        double[] Optional(Column? column, Role role) => column is null ? Array.ConvertAll(values, _ => double.NaN) : reader.Numbers(column, role);
    }

    private static Column? Source(Table table) => table.Find("method metodo source fuente fonte estimator estimador");

    private static Column? Value(Table table) => table.Headed("estimate estimacion estimado estimativa abundance abundancia biomass biomasa biomassa", without: $"{Errors} {Lower} {Upper} cv method metodo");
}

internal abstract partial class DataKind
{
    public static readonly AbundanceEstimatesKind AbundanceEstimates = new();
}

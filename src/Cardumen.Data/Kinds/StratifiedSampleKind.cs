using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Sampling;

namespace Cardumen.Data.Kinds;

/// <param name="Cost">Of one sample; null if the table has none.</param>
/// <param name="Rows">Its rows in the table.</param>
internal sealed record StratumRows(string Name, double Size, double? Cost, int[] Rows);

/// <param name="Variables">What was observed on each unit.</param>
/// <param name="Summaries">In their place, when the table has a row for each stratum. Without a column of samples, none is sampled.</param>
internal sealed record StratifiedData(IReadOnlyList<StratumRows> Strata, NumberTable Variables, IReadOnlyList<StratumSummary>? Summaries);

/// <summary>A row for each unit sampled, with its stratum and that stratum's size; or a row for each stratum, with its mean and standard deviation.</summary>
internal sealed class StratifiedSampleKind() : DataKind<StratifiedData>("stratified-sample", rank: 582, "survey-stratum", "stratum-units", "unit-catch", "unit-effort", "unit-cost")
{
    private const string Places = "day days dia dias site sites sitio sitios";
    private const string Units = $"n number numero size tamano tamanho units unidades trips viajes viagens boats embarcaciones lanchas barcos landings desembarques fishers pescadores {Places}";
    private const string Sampled = "sample samples sampled muestra muestras muestreados muestreadas amostras";
    private const string Cost = "cost costs costo coste custo";

    public override object?[][] TemplateExample => [["A", 420, 35.5, 6, 10], ["A", 420, 0, 4, 10], ["B", 90, 210, 9, 25], ["B", 90, 145, 11, 25]];

    public override bool Matches(Table table, ReadOptions options) => Size(table) is { } size && Stratum(table, size) is { } stratum && !table.MeasuresFish(size) && !InTwoStages(table, stratum, size)
        && (size.Words.Length > 1 || Spread(table) is not null || (table.Columns.Count > 2 && table.Sample(stratum).Zip(table.Sample(size)).Distinct().Count() == table.Sample(stratum).Distinct().Count() && !table.Has(Role.Year)));

    protected override StratifiedData Read(TableReader reader)
    {
        reader.RequireOneSurvey();
        var (table, size, cost) = (reader.Table, Size(reader.Table)!, reader.Table.Find(Cost));
        var stratum = Stratum(table, size)!;
        var (groups, sizes, costs) = (reader.Groups(stratum, row => reader.Fault(row, stratum, "sample-without-stratum")), reader.Numbers(size, Role.Number), cost is null ? null : reader.Numbers(cost, Role.Price));
        StratumRows[] strata = [.. groups.Select(rows => new StratumRows(rows.Key, reader.Shared(size, sizes, rows), cost is null ? null : reader.Shared(cost, costs!, rows), [.. rows]))];
        var variables = NumberTable.Of(reader, stratum, size, cost);
        if (Spread(table) is not { } spread) return new(strata, variables, null);

        if (Array.Find(strata, one => one.Rows.Length > 1) is { } twice) throw reader.Fault(twice.Rows[1], stratum, "survey-row-repeated", twice.Name);
        var sampled = table.Columns.FirstOrDefault(column => column != size && column != cost && column != spread && column.Role != Role.Mean && column.Words.HasAny($"n nh {Sampled}"));
        var (deviations, means) = (reader.Numbers(spread, Role.Sd), table.Find("mean media promedio average") is { } mean ? reader.Numbers(mean, Role.Mean) : null);
        var counts = sampled is null || means is null ? null : reader.Required(sampled, Role.Number);
        return new(strata, variables, [.. strata.Select((one, row) => new StratumSummary(
            one.Name, one.Size, (int)(counts?[row] ?? 0), means?[row] ?? double.NaN, spread.Words.HasAny("variance varianza") ? Math.Sqrt(deviations[row]) : deviations[row]))]);
    }

    private static Column? Stratum(Table table, Column size) => table.Columns.FirstOrDefault(column => column != size && column.Words.HasAny(StudyColumns.Strata) && !column.Words.HasAny(Cost));

    private static Column? Size(Table table) => table.Columns.FirstOrDefault(column => !column.Words.HasAny($"{Sampled} {Cost} area kg t") && (column.Words.HasAny("population poblacion frame marco universo")
            || (column.Words.HasAny(StudyColumns.Strata) && column.Words.HasAny(Units) && table.Columns.Count(other => other.Words.HasAny(StudyColumns.Strata)) > 1 && column.Words is not ["n" or "number" or "numero", _] and not [_, "number"])))
        ?? table.Columns.FirstOrDefault(column => column.Header is "N" or "Nh" or "N_h" || (column.Words is ["size" or "tamano"] && Spread(table) is not null));

    private static Column? Spread(Table table) => table.Find(Role.Sd) ?? table.Find("variance varianza") ?? table.Columns.FirstOrDefault(column => column.Words is ["s"]);

    /// <summary>Where the size counts days or sites and each has several rows, the rows are not the units that were drawn.</summary>
    private static bool InTwoStages(Table table, Column stratum, Column size) => size.Words.HasAny(Places)
        && table.Columns.FirstOrDefault(column => column != size && (column.Role == Role.Date || (column.Words is [var word] && word.IsIn(Places)))) is { } unit
        && table.Sample(stratum).Zip(table.Sample(unit)).Distinct().Count() < table.Sample(unit).Length;
}

internal abstract partial class DataKind
{
    public static readonly StratifiedSampleKind StratifiedSample = new();
}

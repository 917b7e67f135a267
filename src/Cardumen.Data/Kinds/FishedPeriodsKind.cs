using Cardumen.Abundance;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>The catch and effort of each day, pass or year, in order of time. A yearly or monthly table stays chiefly a catch series or landings.</summary>
internal sealed class FishedPeriodsKind() : DataKind<IReadOnlyList<FishedPeriod>>("fished-periods", rank: 960, "fished-period", "fished-catch", "fished-effort")
{
    private const string Passes = "pass pasada pasadas removal remocion";

    public override object?[][] TemplateExample => [[1, 520, 40], [2, 410, 38], [3, 365, 42], [4, 250, 35]];

    public override bool Matches(Table table, ReadOptions options) =>
        Catch(table) is not null && (Effort(table) ?? table.Find("cpue") ?? table.Find(Passes)) is not null && !table.MeasuresFish() && table.Find($"{StudyColumns.Strata} trip viaje haul lance") is null;

    protected override IReadOnlyList<FishedPeriod> Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (table, caught, effort) = (reader.Table, Catch(reader.Table)!, Effort(reader.Table));
        var (catches, labels) = (reader.Numbers(caught, caught.Role), Labels(reader, caught, effort));
        var efforts = effort is not null ? reader.Numbers(effort, Role.Effort) : table.Find("cpue") is { } cpue ? [.. catches.Zip(reader.Numbers(cpue, Role.Index), (c, u) => u > 0 ? c / u : double.NaN)] : null;
        if (efforts is null) reader.Notes.Add(Check.Note("equal-effort-assumed"));
        var index = table.Headed("index indice", without: "end final fin") is { } column ? reader.Numbers(column, Role.Index) : null;
        return [.. InTime(reader).Select(row => new FishedPeriod(labels[row], catches[row], efforts?[row] ?? 1, index?[row] ?? double.NaN))];
    }

    /// <summary>The rows by their dates, where those have a year; otherwise as they stand.</summary>
    private static int[] InTime(TableReader reader)
    {
        var (table, dating) = (reader.Table, new TableReader(reader.Table with { Notes = [] }, reader.Options with { Where = null }));
        int[] rows = [.. Enumerable.Range(0, table.Count)];
        if (!(table.Has(Role.Date) || table.Has(Role.Month)) || Outcome.Of(() => RowSamples.Read(dating)).ValueOrNull is not { } dates || !dates.Keys.All(key => key.Time?.Year >= 1000)) return rows;
        int[] sorted = [.. rows.OrderBy(row => dates.Keys[dates.OfRow[row]].Time!.DecimalYear)];
        if (!sorted.SequenceEqual(rows)) reader.Notes.AddRange([Check.Note("periods-sorted"), .. dating.Notes]);
        return sorted;
    }

    /// <summary>Refuses a period that comes twice, and years or serial numbers that run backwards.</summary>
    private static string[] Labels(TableReader reader, params Column?[] but)
    {
        var table = reader.Table;
        Column[] when = [.. table.Columns.Where(column => !but.Contains(column) && (column.Role is Role.Year or Role.Month or Role.Day or Role.Date || column.Words.HasAny($"period periodo week semana {Passes}")))];
        var parts = Array.ConvertAll(when, column => reader.Labels(column, Role.Sample));
        string[] labels = [.. Enumerable.Range(0, table.Count).Select(row => when.Length == 0 ? $"{row + 1}" : string.Join('-', parts.Select(part => part[row])))];
        var seen = new HashSet<string>();
        if (Array.FindIndex(labels, label => !seen.Add(label)) is >= 0 and var twice) throw reader.Fault(twice, when[0], "survey-row-repeated", labels[twice]);
        if (when.Length == 1 && table.SampleNumbers(when[0]) is { } numbers && Enumerable.Range(1, Math.Max(0, numbers.Length - 1)).FirstOrDefault(row => numbers[row] < numbers[row - 1]) is > 0 and var back)
        {
            reader.Notes.Add(Check.Warning("periods-out-of-order", labels[back], labels[back - 1]));
        }
        return labels;
    }

    private static Column? Catch(Table table) => table.Headed(StudyColumns.Caught, without: $"{StudyColumns.Rates} cumulative cum acumulada acumulado ln log");

    private static Column? Effort(Table table) =>
        table.Headed(StudyColumns.Efforts, without: $"cpue {Vocabulary.Catch} cumulative cum acumulado ln log") ?? table.Columns.FirstOrDefault(column => column.Header == "f");
}

internal abstract partial class DataKind
{
    public static readonly FishedPeriodsKind FishedPeriods = new();
}

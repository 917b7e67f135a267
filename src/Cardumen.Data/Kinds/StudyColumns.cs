using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>What the tables of surveys and experiments have in common.</summary>
internal static class StudyColumns
{
    public const string Strata = "stratum strata estrato estratos";
    public const string Efforts = "effort esfuerzo esforco intensity intensidad intensidade hours horas traps trampas nasas hooks anzuelos";
    public const string Caught = $"{Vocabulary.Catch} caught captured capturados capturadas removed removals extraidos";
    public const string Rates = "cpue per por";

    /// <summary>The first column that has one of some words and none of others.</summary>
    public static Column? Headed(this Table table, string words, string without) => table.Columns.FirstOrDefault(column => column.Words.HasAny(words) && !column.Words.HasAny(without));

    /// <summary>Whether the table is by age, or has lengths in any but some columns.</summary>
    public static bool MeasuresFish(this Table table, params Column?[] but) => table.Columns.Except(but).Any(column => column!.Role is Role.Length or Role.Lower or Role.Upper or Role.Age);

    /// <summary>Each row's label, in the first spelling that differs only in case; empty where there is none.</summary>
    public static string[] Labels(this TableReader reader, Column column, Role role)
    {
        var (found, first) = (reader.Texts(column, role), new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase));
        var texts = found.Texts.ConvertAll(text => Words.IsMissing(text) ? "" : first.TryAdd(text, text) ? text : first[text]);
        return Array.ConvertAll(found.OfRow, index => texts[index]);
    }

    /// <summary>The rows of each label, which every row must have.</summary>
    public static IGrouping<string, int>[] Groups(this TableReader reader, Column column, Func<int, ProblemException>? unlabelled = null)
    {
        var labels = reader.Labels(column, Role.Grouping);
        return Array.IndexOf(labels, "") is >= 0 and var row ? throw unlabelled?.Invoke(row) ?? reader.Fault(row, column, "missing-value") : [.. Enumerable.Range(0, labels.Length).GroupBy(i => labels[i])];
    }

    /// <summary>The one value of a group, which may stand in any or all of its rows.</summary>
    public static double Shared(this TableReader reader, Column column, double[] values, IGrouping<string, int> rows) => rows.Where(row => !double.IsNaN(values[row])).DistinctBy(row => values[row]).ToArray() switch
    {
        [var only] => values[only],
        [var first, var other, ..] => throw reader.Fault(other, column, "group-value-differs", rows.Key, reader.Table.Text(first, column), reader.Table.Text(other, column)),
        _ => throw reader.Fault(rows.First(), column, "missing-value"),
    };

    /// <summary>As <see cref="TableReader.Numbers(Column, Role, Func{int, string, double?})"/>, for a quantity that can be negative.</summary>
    public static double[] Signed(this TableReader reader, Column column, Role role)
    {
        var (table, mark) = (reader.Table, reader.Options.Decimal);
        reader.Use(column, role);
        return [.. Enumerable.Range(0, table.Count).Select(row =>
        {
            var numeral = Numeral.Of(table[row, column]);
            if (numeral.IsAmbiguous) mark ??= DecimalMarks.Decide(reader, [column], counts: false, row, column);
            return numeral.IsNumber ? numeral.Under(mark ?? DecimalMark.Point) : Words.IsMissing(table.Text(row, column)) ? double.NaN : throw reader.Fault(row, column, "not-a-number", table.Text(row, column));
        })];
    }

    /// <summary>The conditions by which the user kept some rows, each with its column.</summary>
    public static IEnumerable<(Column Column, string Condition)> Selections(this TableReader reader) =>
        (reader.Options.Where?.Split(',', StringSplitOptions.TrimEntries) ?? []).Select(condition => (reader.Table.Named(condition.Split('=')[0].Trim()), condition));

    /// <summary>Refuses several species, and warns of several years and of the zeros lost in choosing one species.</summary>
    /// <param name="bySpecies">Whether the rows keep their species, for the method to choose among.</param>
    public static void RequireOneSurvey(this TableReader reader, bool bySpecies = false)
    {
        if (!bySpecies) reader.RequireOneStock();
        if (reader.Selections().Any(one => one.Column.Role == Role.Stock)) reader.Notes.Add(Check.Warning(bySpecies ? "hauls-zeros-lost" : "survey-zeros-lost"));
        if (reader.Table.Find(Role.Year) is { } year && reader.Texts(year, Role.Year).Texts is [var first, _, ..]) reader.Notes.Add(Check.Warning("survey-years-pooled", year.Name, first));
    }
}

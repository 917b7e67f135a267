using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Series;

/// <summary>A column of values, with the columns that date them and give their error.</summary>
/// <param name="Time">Null when the header is the year.</param>
/// <param name="Stock">Set when the header names the stock.</param>
internal sealed record ValueColumn(Column Values, SeriesPart Part, Column? Time, Column? Error = null, string? Stock = null);

/// <summary>Where a table keeps its yearly series.</summary>
/// <param name="Names">In a long table, the column that says which series each row is of.</param>
internal sealed record SeriesLayout(IReadOnlyList<ValueColumn> Columns, Column? Stock, Column? Names = null)
{
    private const string Caught = "catch catches captura capturas";

    /// <summary>Whether no header says "catch", so that any other kind of table has a better claim.</summary>
    public bool IsGuess { get; private init; }

    /// <summary>In a wide table, what tells the rows of one year apart.</summary>
    public Column? Month { get; private init; }

    public Column? Fleet { get; private init; }

    /// <summary>What the user should know of the choice among the columns.</summary>
    public IReadOnlyList<Check> Notes { get; private init; } = [];

    public static SeriesLayout? Of(Table table)
    {
        var stock = SeriesHeader.StockColumn(table);
        Column[] times = With(table, SeriesPart.Time) is [_, ..] named ? named : [.. table.Columns.Where(column => SeriesTimes.AreSeasons(table, column)).Take(1)];
        if (times.Length == 0) return YearsAcross(table, stock);
        if (Long(table, times[0], stock) is { } stacked) return stacked;
        if (With(table, SeriesPart.Catch) is [_, ..] catches) return Wide(table, times, catches, stock);
        if (stock is null && table.Sample(times[0]) is var years && (years.Length < 5 || years.Distinct().Count() < years.Length)) return null;
        if (table.Columns.Where(column => SeriesHeader.MayBeCatch(column) && IsNumeric(table, column)).ToArray() is [_, ..] likely) return Wide(table, times, likely, stock) with { IsGuess = true };

        Column[] others = [.. table.Columns.Where(column => column != times[0] && column.Role != Role.Total)];
        return others.Length > 1 && Array.TrueForAll(others, column => column.Role is Role.Unknown or Role.Stock && SeriesHeader.PartOf(column) == SeriesPart.None && column.Header.Count(char.IsLetter) > 2 && IsNumeric(table, column))
            ? new([.. others.Select(column => new ValueColumn(column, SeriesPart.Catch, times[0], Stock: column.Header))], null) { IsGuess = true }
            : null;
    }

    private static Column[] With(Table table, SeriesPart part) => [.. table.Columns.Where(column => SeriesHeader.PartOf(column) == part)];

    private static bool IsNumeric(Table table, Column column) => table.SampleNumbers(column) is not null;

    /// <summary>A row for each stock and a column for each year, as FishStat exports them.</summary>
    private static SeriesLayout? YearsAcross(Table table, Column? stock) =>
        stock is not null && table.Columns.Where(column => DateText.IsYear(YearOf(column))).ToArray() is { Length: >= 5 } years
            ? new([.. years.Select(column => new ValueColumn(column, SeriesPart.Catch, null))], stock) { IsGuess = true }
            : null;

    public static double YearOf(Column column) => column.Words is [_] or ["x" or "y", _] ? Numeral.Of(column.Words[^1]).WithPoint : double.NaN;

    private static SeriesLayout? Long(Table table, Column time, Column? stock)
    {
        var values = table.Columns.FirstOrDefault(column => column.Words is ["value" or "values" or "valor" or "obs" or "observation" or "observacion", ..] and not ["obs", "c" or "i" or "e", ..]);
        if (values is null || With(table, SeriesPart.Catch).Length > 0) return null;
        var names = table.Columns.FirstOrDefault(column => column != stock && !IsNumeric(table, column) && table.Sample(column).Distinct().Any(name => PartNamed(name) == SeriesPart.Catch))
            ?? table.Find("series serie variable");
        return names is null ? null : new([new(values, SeriesPart.None, time, With(table, SeriesPart.Error).FirstOrDefault())], stock, names);
    }

    /// <summary>In a long table, a series that is neither catch nor effort is an index.</summary>
    public static SeriesPart PartNamed(string name) => Column.Headed(0, name) is var column && SeriesHeader.MayBeCatch(column) ? SeriesPart.Catch
        : SeriesHeader.PartOf(column) is var part and (SeriesPart.Catch or SeriesPart.Effort or SeriesPart.Error) ? part : SeriesPart.Index;

    private static SeriesLayout Wide(Table table, Column[] times, Column[] catches, Column? stock)
    {
        var notes = new List<Check>();
        (catches, var efforts) = (Catches(table, catches, stock, notes), Effort(table, notes));
        Column[] indices = [.. With(table, SeriesPart.Index).Where(column => IsNumeric(table, column))];
        // SPiCT's layout leaves the names of its indices free.
        if (indices.Length == 0 && times[0].Role != Role.Year) indices = [.. With(table, SeriesPart.None).Where(column => column.Role == Role.Unknown && !catches.Contains(column) && !efforts.Contains(column) && IsNumeric(table, column))];
        Column[] values = [.. catches, .. indices, .. efforts, .. With(table, SeriesPart.Assessed).Take(1)];
        var errors = With(table, SeriesPart.Error).ToLookup(error => Owner(error, values, indices));
        return new([.. values.Select(column => new ValueColumn(
            column, catches.Contains(column) ? SeriesPart.Catch : indices.Contains(column) ? SeriesPart.Index : efforts.Contains(column) ? SeriesPart.Effort : SeriesPart.Assessed, TimeOf(column, times),
            indices.Contains(column) ? errors[column].FirstOrDefault() : null, catches.Length > 1 && catches.Contains(column) ? column.Header : null))], stock)
        {
            Month = table.Find(Role.Month) is { } month && !values.Contains(month) && month.Words is [_] ? month : null,
            Fleet = table.All(Role.Fleet).FirstOrDefault(column => !values.Contains(column) && column.Words.Length <= 3),
            Notes = notes,
        };
    }

    /// <summary>Of several catches, the total is the stock's, as is a plain "catch" beside "landings". Failing those, each is a series of its own.</summary>
    private static Column[] Catches(Table table, Column[] all, Column? stock, List<Check> notes)
    {
        if (Array.Find(all, column => column.Words.HasAny("total")) is { } total) all = [total];
        else if (all is [_, _] && Array.FindAll(all, column => column.Words.HasAny(Caught)) is [var whole] && Array.TrueForAll(all, IsPlain)) all = [whole];

        Column[] chosen = stock is not null || all.DistinctBy(SeriesHeader.UnitOf).Count() > 1 ? [all[0]] : all;
        var discards = table.Columns.Where(column => column.Words.HasAny("discard discards descarte descartes") && !chosen[0].Words.HasAny(Caught));
        string[] others = [.. all.Union(discards).Except(chosen).Select(column => column.Name)];
        if (chosen is [var only] && others.Length > 0) notes.Add(Check.Warning("series-catch-left-out", only.Name, others));
        return chosen;

        static bool IsPlain(Column column) => column.Words.All(word => word.IsIn($"{Vocabulary.Catch} {Vocabulary.Thousands} t kg ton tons tonnes toneladas in en"));
    }

    /// <summary>One column at most: efforts of different gears cannot be added.</summary>
    private static Column[] Effort(Table table, List<Check> notes)
    {
        var named = With(table, SeriesPart.Effort);
        Column[] all = named.Length > 0 ? named : [.. table.Columns.Where(column => SeriesHeader.MayBeEffort(column) && IsNumeric(table, column))];
        if (all.Length == 0) return [];
        var total = Array.Find(all, column => column.Words.HasAny("total"));
        if (named.Length == 0) notes.Add(Check.Note("series-effort-assumed", (total ?? all[0]).Name));
        else if (total is null && all.Length > 1) notes.Add(Check.Warning("series-effort-left-out", all[0].Name, all[1..].Select(column => column.Name).ToArray()));
        return [total ?? all[0]];
    }

    /// <summary>obsI1 goes with timeI1.</summary>
    private static Column TimeOf(Column values, Column[] times) => Array.Find(times, time => time.Words.Length > 1 && time.Words.Skip(1).SequenceEqual(values.Words.Skip(1))) ?? times[0];

    /// <summary>The column whose header shares most words with an error's or, failing that, the only index or the column before it.</summary>
    private static Column? Owner(Column error, Column[] values, Column[] indices)
    {
        var best = values.GroupBy(column => column.Words.Intersect(error.Words).Count()).MaxBy(group => group.Key)!;
        if (best.Key > 0 && best.Count() == 1) return best.First();
        if (error.Words is [_, "c" or "e"]) return null;
        var before = (best.Key > 0 ? [.. best] : values).Where(column => column.Index < error.Index).MaxBy(column => column.Index);
        return indices is [var only] && best.Key == 0 && only.Index < error.Index ? only : before;
    }
}

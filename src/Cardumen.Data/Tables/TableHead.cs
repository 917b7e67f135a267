using Cardumen.Data.Cells;
using Cardumen.Data.Grids;

namespace Cardumen.Data.Tables;

/// <summary>Where a grid's headers are, if it has any, and where its data start.</summary>
internal sealed record TableHead(int? Row, string[] Headers, int FirstDataRow)
{
    private const int RowsSearched = 60;
    private const string Sexes = $"{Vocabulary.Sexes} m h f i";

    public static TableHead? Of(Grid grid)
    {
        string[][] rows = [.. Enumerable.Range(0, Math.Min(grid.Rows, RowsSearched)).Select(grid.Texts)];
        if (rows.Length == 0) return null;
        // The body's usual number of filled cells, which titles fall short of.
        var usual = rows.Skip(rows.Length / 2).Select(Filled).Order().ElementAt((rows.Length - (rows.Length / 2)) / 2);
        var first = Enumerable.Range(0, rows.Length).FirstOrDefault(row => rows.Skip(row).Take(3).All(cells => IsData(cells, rows[^1])), rows.Length);

        var (best, mostRoles) = (-1, 0);
        for (var row = 0; row < rows.Length && row <= first; row++)
        {
            // The same heading again, below data, starts a second table and does not make titles of the first.
            if (best >= 0 && rows[row][0] is [_, ..] corner && corner == rows[best][0] && IsValue(rows[best + 1][0])) break;
            var roles = rows[row].Where(cell => !IsValue(cell)).Select(cell => Column.Headed(0, cell).Role).Where(role => role is not (Role.Unknown or Role.Total)).Distinct().Count();
            if (best >= 0 && best == row - 1 && roles <= mostRoles && Filled(rows[best]) >= Filled(rows[row]) && AreUnits(rows[row])) continue;
            if (best < 0 && row > 0 && IsOneWord(rows[row]) && Filled(rows[row - 1]) >= Filled(rows[row]) && !rows[row - 1].Any(IsValue)) continue;
            var wide = Filled(rows[row]) >= Math.Min(2, usual) && 2 * Filled(rows[row]) >= usual;
            // A row of data may hold a word such as "lance", but a header's numbers are dates, or else they rise.
            double[] numbers = [.. rows[row].Select(cell => Numeral.Of(cell).WithPoint).Where(double.IsFinite)];
            var rising = (numbers.Length != 1 || roles > 1 || row + 1 < first) && numbers.Skip(1).Select((number, i) => number > numbers[i]).All(rises => rises);
            if (roles > 0 && wide && (IsHeading(rows, row) || (row < first && rising && roles >= mostRoles))) (best, mostRoles) = (row, roles);
        }
        if (best >= 0) return Starting(rows, best);
        if (first == rows.Length) return null;
        if (IsHeading(rows, first)) return Starting(rows, first);
        if (first == 0 || 2 * Filled(rows[first - 1]) < usual || (usual > 1 && Filled(rows[first - 1]) == 1 && rows[first - 1].Length == 1)) return new(null, [], first);
        // Text among numbers is a bad value, not a header. Headers of no known role may stand above such a row, or above one of units.
        var spoilt = rows[first - 1].Any(cell => Numeral.Of(cell).IsNumber) && !IsHeading(rows, first - 1);
        var words = Array.FindLastIndex(rows[..(first - 1)], cells => !cells.Any(IsValue));
        if ((spoilt || AreUnits(rows[first - 1]) || IsOneWord(rows[first - 1])) && words >= 0 && Filled(rows[words]) >= Math.Max(2, usual)) return Starting(rows, words);
        return spoilt ? new(null, [], first - 1) : Starting(rows, first - 1);
    }

    /// <summary>A number, a class or a date.</summary>
    public static bool IsValue(string cell) => IsClass(cell) || DateText.Parse(cell) is not null;

    private static bool IsClass(string cell) => Numeral.Of(cell).IsNumber || ClassLabel.Parse(cell) is not null;

    private static int Filled(string[] cells) => cells.Count(cell => cell.Length > 0);

    /// <summary>"n, n, n" tells no column from another.</summary>
    private static bool IsOneWord(string[] cells) => Filled(cells) > 1 && cells.Distinct().Count() == 1;

    private static bool AreUnits(string[] cells) => Array.TrueForAll(cells, cell => Words.IsMissing(cell) || Words.Of(cell).All(word => word.IsIn(Vocabulary.Units)));

    /// <summary>A first row of data without a sound number, as in "Pauly, #REF!" or "Hake, low", has the shape of later ones and must not pass for units.</summary>
    private static bool HasShapeOf(string[] cells, string[] next) => !Words.IsMissing(cells[0]) && !AreUnits(cells)
        && next.Select((below, i) => cells.ElementAtOrDefault(i) is not { } cell || !IsAmount(below) || Words.IsMissing(cell) || IsAmount(cell)).All(same => same);

    /// <summary>A number or what is left of one. The digits of "1/year" and "1000 t" are a unit's.</summary>
    private static bool IsAmount(string cell) => cell is ['#', _, _, ..] || IsValue(cell) || Words.Of(cell).Any(word => word.IsIn("inf infinity") || (char.IsAsciiDigit(word[0]) && !word.IsIn("1 2 10 100 1000 000")));

    /// <summary>A row with a number, and no text in a column where a row deep in the table has a value.</summary>
    private static bool IsData(string[] cells, string[] deep) =>
        Array.Exists(cells, IsClass) && !cells.Where((cell, i) => i < deep.Length && !Words.IsMissing(cell) && !IsValue(cell) && IsValue(deep[i]) && !Vocabulary.IsTotal(Words.Of(cell))).Any();

    /// <summary>Whether a row's values are headers: dates above cells that are not dates, or rising classes after a cell that is no number.</summary>
    private static bool IsHeading(string[][] rows, int row)
    {
        var cells = rows[row];
        int[] values = [.. Enumerable.Range(0, cells.Length).Where(i => IsValue(cells[i]))];
        if (values.Length == 0 || row + 1 == rows.Length) return false;
        var below = rows.Skip(row + 1).Take(8).ToArray();
        if (Array.TrueForAll(values, i => DateText.Parse(cells[i]) is not null))
        {
            var under = below.SelectMany(next => values.Where(i => i < next.Length && next[i].Length > 0).Select(i => next[i])).ToArray();
            // "Year:, 2020" above a wider table is a note on the file.
            return 2 * under.Count(cell => DateText.Parse(cell) is not null) < under.Length && under.Count(IsClass) * 2 > under.Length
                && (values.Length > 1 || (Filled(cells) >= below.Max(Filled) && below.All(next => next.Any(IsClass))));
        }
        double[] classes = [.. values.Select(i => ClassLabel.Parse(cells[i])?.From ?? double.NaN)];
        var corner = cells.Take(values[0]).ToArray();
        // After "year" or "date", a class typed twice still leaves a heading, whose fault can then be named.
        var twice = corner is [var name, ..] && Column.Headed(0, name).Role is Role.Year or Role.Date && classes.Distinct().Count() == classes.Length - 1 ? 1 : 0;
        return classes.Length >= 4 && values[0] > 0 && classes.Skip(1).Where((value, i) => value > classes[i]).Count() == classes.Length - 1 - twice
            && below[0].Take(corner.Length).Any(IsValue);
    }

    /// <summary>Whether a row only divides the dated samples above it, by sex or into numbers and percentages.</summary>
    private static bool IsUnderDates(string[] cells, string[] above)
    {
        int[] dated = [.. Enumerable.Range(0, above.Length).Where(i => DateText.Parse(above[i]) is not null)];
        return dated.Length > 1 && Filled(above[dated[0]..]) == dated.Length && !cells.Any(IsValue)
            && Array.TrueForAll(dated, i => i < cells.Length && Words.Of(cells[i]).HasAny($"{Sexes} {Vocabulary.Numbers} {Vocabulary.Frequency}"));
    }

    /// <summary>Gives months the years in the row above them, each of which holds until the next; null if the rows are not such.</summary>
    private static string[]? WithYears(string[] months, string[] above)
    {
        var times = Array.ConvertAll(months, cell => DateText.Parse(Periods.Spell(cell, []) ?? cell)?.DayFirst is { Year: 0 } time ? time : null);
        var years = Array.ConvertAll(above, cell => DateText.Parse(cell)?.DayFirst is { Precision: Lengths.TimePrecision.Year } time ? time.Year : 0);
        var (firstMonth, firstYear) = (Array.FindIndex(times, time => time is not null), Array.FindIndex(years, year => year > 0));
        if (firstMonth < 0 || firstYear < 0 || (firstYear > firstMonth && years.Count(year => year > 0) == 1)) return null;

        var (dated, current, previous) = ((string[])months.Clone(), 0, -1.0);
        for (var i = 0; i < months.Length; i++)
        {
            if (years.ElementAtOrDefault(i) > 0) (current, previous) = (years[i], -1);
            if (times[i] is not { } time || current == 0) continue;
            if (time.Fraction < previous) current++;
            (dated[i], previous) = ($"{months[i]} {current}", time.Fraction);
        }
        return dated;
    }

    /// <summary>Joins to the header a second row of units, or of dates under a merged title.</summary>
    private static TableHead Starting(string[][] rows, int row)
    {
        var (headers, next) = (rows[row], rows.ElementAtOrDefault(row + 1) ?? []);
        var corner = Array.FindIndex(headers, cell => cell.Length > 0);
        if (!next.Any(IsClass) && WithYears(next, headers) is { } below) return new(row, [.. below.Select((cell, i) => cell.Length > 0 ? cell : headers.ElementAtOrDefault(i) ?? "")], row + 2);
        if (row > 0 && IsUnderDates(headers, rows[row - 1])) return Starting(rows, row - 1);
        if (row > 0 && WithYears(headers, rows[row - 1]) is { } dated) headers = dated;
        var dates = next.Length > corner + 1 && next[corner].Length == 0 && !IsHeading(rows, row) && IsHeading(rows, row + 1) && next.Any(cell => DateText.Parse(cell) is not null);
        var units = next.Length > 0 && !next.Any(IsValue) && (headers.Length > 1 || Words.Of(next[0]).HasAny(Vocabulary.Units)) && !HasShapeOf(next, rows.Skip(row + 2).FirstOrDefault(later => later.Any(IsAmount)) ?? []);
        if (!dates && !units) return new(row, headers, row + 1);

        return new(row, [.. Enumerable.Range(0, Math.Max(headers.Length, next.Length)).Select(i => Join(Upper(i), next.ElementAtOrDefault(i) ?? ""))], row + 2);

        // A date merged over the columns of each sex dates them all.
        string Upper(int i) => headers.ElementAtOrDefault(i) is [_, ..] own ? own
            : Words.Of(next.ElementAtOrDefault(i) ?? "").HasAny(Sexes) && headers.Take(i).LastOrDefault(cell => cell.Length > 0) is { } left && DateText.Parse(left) is not null ? left : "";

        string Join(string upper, string lower) =>
            Words.IsMissing(lower) || (units && IsValue(upper)) ? upper
            : dates || upper.Length == 0 ? lower
            : Column.Headed(0, $"{upper} {lower}").Role == Column.Headed(0, upper).Role || Column.Headed(0, upper).Role == Role.Unknown ? $"{upper} {lower}" : upper;
    }
}

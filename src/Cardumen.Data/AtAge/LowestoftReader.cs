using System.Globalization;
using System.Text;
using Cardumen.Data.Cells;
using Cardumen.Data.Grids;
using Cardumen.Data.Tables;

namespace Cardumen.Data.AtAge;

/// <summary>The files of the Lowestoft VPA suite (Darby and Flatman 1994): a table of one quantity, or the tuning fleets.</summary>
internal sealed class LowestoftReader(LowestoftReader.Line[] lines, Place origin)
{
    private int next = 1;

    /// <summary>Whether the lines after the title have the form of either kind of file.</summary>
    public static bool Is(byte[] bytes) => LinesOf(Start(bytes)) switch
    {
        [var codes, var years, var ages, { Fields.Length: 1 } format, ..] when codes.AreWhole(1) && years.AreYears && ages.AreWhole(2) && format.AreWhole(1) => true,
        [var count, _, var years, { Fields.Length: 4 }, var ages, ..] => count.Fields.Length == 1 && count.AreWhole(1) && years.AreYears && ages.AreWhole(2),
        _ => false,
    };

    /// <summary>Null for a file of any other format. The table is only the file's lines.</summary>
    public static (Table Lines, AgeTable Content)? Read(byte[] bytes, Place origin, ReadOptions options)
    {
        if (!Is(bytes)) return null;
        Limits.RequireSmall(bytes, origin);
        var (utf8, encoding) = TextDecoding.ToUtf8(bytes, options.Encoding, origin);
        var text = Encoding.UTF8.GetString(utf8);
        var lines = LinesOf(text);
        // Under the wrong encoding, the lines that showed the format are gone.
        if (lines.Length < 4) throw Problem.BadInput("not-a-table").At(origin).Raise();
        var reader = new LowestoftReader(lines, origin);
        var content = lines[1].AreYears && lines[3].Fields.Length == 1 ? reader.Table(Words.Of(text.ReplaceLineEndings("\n").Split('\n', 2)[0])) : reader.Fleets();
        return (new(new(origin) { Separator = Separator.Space, Encoding = encoding }, null, [], [.. Enumerable.Range(0, lines.Length)], []), content);
    }

    /// <summary>Enough to know the format by, in any encoding: UTF-16 differs in its zeros.</summary>
    private static string Start(byte[] bytes) => Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 4096)).Replace("\0", "", StringComparison.Ordinal);

    /// <summary>Those that follow the title and are not blank.</summary>
    private static Line[] LinesOf(string text) =>
        [.. text.ReplaceLineEndings("\n").Split('\n').Select((line, i) => new Line(i + 1, line.Split([' ', '\t', '\u001A'], StringSplitOptions.RemoveEmptyEntries))).Skip(1).Where(line => line.Fields.Length > 0)];

    private static double Known(double value) => value < 0 ? double.NaN : value;

    /// <summary>The type number on the second line is often wrong, so the file's name says what it holds, or else its title.</summary>
    private AgeTable Table(string[] title)
    {
        var (years, ages, format) = (Range(Limits.Years), Range(Limits.Ages), Take(1));
        if (format.Values[0] is not (1 or 2 or 3 or 5)) throw Fault(format.Row, "lowestoft-code", format.Values[0]);
        var (code, name) = ((int)format.Values[0], Words.Of(Path.GetFileNameWithoutExtension(origin.File)));
        var quantity = Quantities.OfFileName(name) ?? Quantities.Named(title) ?? Quantities.Named(name) ?? Quantity.Other;
        quantity = code == 5 && quantity is Quantity.Catch or Quantity.CatchWeight or Quantity.Other ? Quantity.Landings : quantity == Quantity.Index ? Quantity.Other : quantity;

        var (byYear, byAge) = (code is 1 or 5, code is 1 or 2);
        if (lines.Length - next != (byYear ? years.Length : 1)) throw Fault(lines[^1].Number, "lowestoft-rows", lines.Length - next, byYear ? years.Length : 1);
        var (series, line) = (new AgeSeries(quantity, "", quantity.Unit(title), origin), format);
        foreach (var year in years)
        {
            if (byYear || year == years[0]) line = Take(byAge ? ages.Length : 1);
            foreach (var (a, age) in ages.Index()) series.Add(new(year, age, double.NaN, Known(line.Values[byAge ? a : 0]), origin with { Row = line.Row, Column = byAge ? a + 1 : 1 }));
        }
        return new([series], code);
    }

    /// <summary>Each row is a year's effort and then its numbers. The count of fleets on the second line is often wrong too.</summary>
    private AgeTable Fleets()
    {
        var (fleets, names) = (new List<AgeSeries>(), new HashSet<string>());
        while (next < lines.Length)
        {
            var name = string.Join(' ', lines[next++].Fields);
            var (years, timing, ages) = (Range(Limits.Years), Take(4), Range(Limits.Ages));
            if (timing.Values is not [_, _, >= 0 and var start, <= 1 and var end] || end < start) throw Fault(timing.Row, "lowestoft-season");
            fleets.Add(new(Quantity.Index, names.Add(name) ? name : $"{name} ({fleets.Count + 1})", null, origin));
            foreach (var year in years)
            {
                var (row, values) = Take(ages.Length + 1);
                foreach (var (a, age) in ages.Index())
                {
                    fleets[^1].Add(new(year, age, double.NaN, values[0] > 0 ? Known(values[a + 1]) / values[0] : double.NaN, origin with { Row = row, Column = a + 2 }) { Season = new(start, end) });
                }
            }
        }
        return new(fleets, 0);
    }

    private int[] Range(int most)
    {
        var (row, limits) = Take(2);
        return Array.TrueForAll(limits, limit => double.IsInteger(limit) && limit is >= 0 and < 10_000) && limits[1] - limits[0] + 1 is >= 1 and var count && count <= most
            ? [.. Enumerable.Range((int)limits[0], (int)count)] : throw Fault(row, "lowestoft-range", limits[0], limits[1], most);
    }

    /// <summary>The first numbers of the next line; any after them are ignored.</summary>
    private (int Row, double[] Values) Take(int count)
    {
        var (row, fields) = next < lines.Length ? lines[next++] : new(lines[^1].Number + 1, []);
        if (fields.Length < count) throw Fault(row, "lowestoft-columns", fields.Length, count);
        return (row, [.. fields.Take(count).Select((field, i) => double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value
            : throw Problem.BadInput("lowestoft-number", field).At(origin with { Row = row, Column = i + 1 }).Raise())]);
    }

    private ProblemException Fault(int row, string code, params object[] values) => Problem.BadInput(code, values).At(origin with { Row = row }).Raise();

    internal sealed record Line(int Number, string[] Fields)
    {
        public bool AreYears => AreWhole(2) && Fields[0].Length == 4 && Fields[1].Length == 4;

        public bool AreWhole(int count) => Fields.Length >= count && Fields.Take(count).All(text => text.All(char.IsAsciiDigit));
    }
}

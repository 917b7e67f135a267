using System.Globalization;
using System.Text.RegularExpressions;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Series;

/// <summary>The time of each row of a catch series, in decimal years.</summary>
internal static partial class SeriesTimes
{
    /// <summary>Whether a column holds fishing seasons, such as 1994/95.</summary>
    public static bool AreSeasons(Table table, Column column) =>
        column.Words.HasAny("season temporada campana zafra") && table.Sample(column) is [_, ..] cells && Array.TrueForAll(cells, cell => SeasonStart(cell) is not null);

    /// <summary>NaN where the year is empty. A star, which marks a provisional year, is passed over.</summary>
    public static double[] Read(TableReader reader, Column year, Column? month)
    {
        var times = reader.Numbers(year, Role.Year, FromText);
        if (month is null) return times;
        var months = reader.Numbers(month, Role.Month, (_, text) => Words.Of(text) is [var word] ? DateText.Month(word) : null);
        for (var row = 0; row < times.Length; row++)
        {
            if (double.IsNaN(times[row])) continue;
            if (months[row] is not (>= 1 and <= 12)) throw reader.Fault(row, month, "not-a-date", reader.Table.Text(row, month));
            times[row] += (months[row] - 1) / 12;
        }
        return times;

        double? FromText(int row, string text)
        {
            text = text.TrimEnd('*', ' ');
            if (SeasonStart(text) is not { } start) return int.TryParse(text, CultureInfo.InvariantCulture, out var plain) ? plain : throw reader.Fault(row, year, "not-a-number", text);
            if (!reader.Notes.Exists(note => note.Code == "series-split-years")) reader.Notes.Add(Check.Note("series-split-years", text, start));
            return start;
        }
    }

    private static int? SeasonStart(string text) => Season().Match(text) is { Success: true } match
        && int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) is var start && (start + 1).ToString(CultureInfo.InvariantCulture).EndsWith(match.Groups[2].Value, StringComparison.Ordinal) ? start : null;

    [GeneratedRegex(@"^([0-9]{4}) ?[/–-] ?([0-9]{2}|[0-9]{4})\*?$")]
    private static partial Regex Season();
}

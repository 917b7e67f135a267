using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Cardumen.Data;
using Cardumen.Data.Kinds;
using Cardumen.Data.Tables;
using static Cardumen.Tests.Support.Specimens;

namespace Cardumen.Tests.Data;

/// <summary>However a table is saved, every kind that it can be read as gives the same data.</summary>
public class SavedAsUsersDoTests
{
    private static readonly string[] SpanishMonths = ["ene", "feb", "mar", "abr", "may", "jun", "jul", "ago", "sep", "oct", "nov", "dic"];

    private static readonly Way[] Ways =
    [
        new("a byte-order mark", rows => [0xEF, 0xBB, 0xBF, .. Csv(rows)]),
        new("UTF-16 with tabs", rows => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Text(rows, '\t').ReplaceLineEndings("\r\n"))]),
        new("Windows-1252", rows => Text(rows).All(letter => letter < 256) ? Encoding.Latin1.GetBytes(Text(rows).ReplaceLineEndings("\r\n")) : Csv(rows)),
        new("old Mac line ends", rows => Encoding.UTF8.GetBytes(Text(rows).TrimEnd('\n').ReplaceLineEndings("\r"))),
        new("bars", rows => Csv(rows, '|')),
        new("a line that names the separator", rows => [.. "sep=;\n"u8, .. Csv(rows, ';')]),
        new("quotes and spaces", rows => Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(", ", row.Select(cell => $"\"{cell}\"")) + "\n")))),
        new("semicolons and decimal commas", rows => Csv(DecimalCommas(rows), ';'), new() { Decimal = DecimalMark.Comma }),
        new("quoted decimal commas", rows => Csv(DecimalCommas(rows)), new() { Decimal = DecimalMark.Comma }),
        new("a title and a footnote", rows => Csv([["Instituto del Mar"], [], .. rows, [], ["Fuente: elaboración propia"]])),
        new("blank rows", rows => Csv([[], .. rows.Take(3), ["", "", ""], [" "], .. rows.Skip(3), ["", ""], []], ';')),
        new("an empty column on each side", rows => Csv(rows.Select(row => (string[])["", .. row, ""]), ';')),
        new("a workbook", Workbook),
        new("a workbook with a title", rows => Workbook([["Instituto del Mar"], [], .. rows])),
        Dated("day first", date => date.ToString("dd/MM/yyyy", CultureInfo.InvariantCulture)),
        Dated("month first", date => date.ToString("M/d/yyyy", CultureInfo.InvariantCulture), DateOrder.Mdy),
        Dated("dotted dates", date => date.ToString("dd.MM.yy", CultureInfo.InvariantCulture)),
        Dated("dates with a time", date => date.ToString("yyyy/MM/dd", CultureInfo.InvariantCulture) + " 00:00:00"),
        Dated("Spanish months", date => $"{date.Day}-{SpanishMonths[date.Month - 1]}-{date.Year}"),
        Dated("day numbers", date => $"{date.DayNumber - new DateOnly(1899, 12, 30).DayNumber}"),
    ];

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Specimens))]
    public void The_reading_is_the_same(string name)
    {
        var rows = Tables[name];
        var clean = Reading(name, Csv(rows), new());
        Assert.DoesNotContain("-ambiguous", clean);
        Assert.Empty(string.Join("; ", Ways.Select(way =>
        {
            var read = Reading(name, way.Save(rows), new());
            // A refusal is right where the file could mean two things, if its option then settles it.
            if (way.Settles is not null && read.Contains("-ambiguous", StringComparison.Ordinal)) read = Reading(name, way.Save(rows), way.Settles);
            var at = clean.AsSpan().CommonPrefixLength(read);
            return read == clean ? null : $"{way.Name}: {string.Concat(read.Skip(at).Take(40))} for {string.Concat(clean.Skip(at).Take(40))}";
        }).OfType<string>()).Split("; ", StringSplitOptions.RemoveEmptyEntries));
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Specimens))]
    public void No_row_of_a_clean_table_is_left_out(string name) => Assert.DoesNotContain(
        DataFile.From(name, Csv(Tables[name])).Value.Tables.SelectMany(table => table.Table.Notes), note => note.Code is "second-header-row" or "footer-rows" or "total-rows");

    [Fact]
    public void Every_kind_has_a_specimen() =>
        Assert.Empty(DataKind.All.Except(Tables.SelectMany(table => DataFile.From(table.Key, Csv(table.Value)).ValueOrNull?.Tables.SelectMany(found => found.Kinds) ?? [])).Select(kind => kind.Id));

    private static Way Dated(string name, Func<DateOnly, string> spell, DateOrder order = DateOrder.Dmy) => new(
        name, rows => Csv(rows.Select(row => row.Select(cell => DateOnly.TryParseExact(cell, "yyyy-MM-dd", out var date) ? spell(date) : cell))), new() { DateOrder = order });

    private static IEnumerable<IEnumerable<string>> DecimalCommas(string[][] rows) => rows.Select(row => row.Select(cell => Regex.IsMatch(cell, @"^[-+\d.eE]+$") ? cell.Replace('.', ',') : cell));

    private static string Reading(string name, byte[] bytes, ReadOptions options)
    {
        var (file, text) = (DataFile.From(name, bytes, options), new StringBuilder());
        foreach (var (table, kind) in file.ValueOrNull?.Tables.SelectMany(table => table.Kinds.Select(kind => (table, kind))) ?? [])
        {
            var reading = Outcome.Of(() => table.Read(kind));
            Describe(reading.ValueOrNull?.Data ?? reading.Problem, text.Append(kind.Id).Append(": "));
        }
        return file.Problem?.Code ?? text.ToString();
    }

    /// <summary>Every value that some data hold, without where it lay in the file.</summary>
    private static void Describe(object value, StringBuilder text)
    {
        switch (value)
        {
            case null or Place or Table or Column or Check or Delegate: break;
            case Problem problem: text.Append(problem.Code).Append(' '); break;
            case double number: text.Append(number.ToString("G12", CultureInfo.InvariantCulture)).Append(' '); break;
            case IConvertible: text.Append(value).Append(' '); break;
            case IEnumerable items when value.GetType().Namespace?.StartsWith("Cardumen", StringComparison.Ordinal) != true || value is Array:
                foreach (var item in items) Describe(item, text);
                break;
            default:
                foreach (var field in value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)) Describe(field.GetValue(value), text);
                break;
        }
    }

    private sealed record Way(string Name, Func<string[][], byte[]> Save, ReadOptions Settles = null);
}

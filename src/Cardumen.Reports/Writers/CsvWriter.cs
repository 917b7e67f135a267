using System.Globalization;
using System.Text;
using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;

namespace Cardumen.Reports.Writers;

/// <summary>A table for other programs: English keys, commas and decimal points in either language.</summary>
internal static class CsvWriter
{
    public static byte[] Write(ResultTable table, Wording text)
    {
        using var bytes = new MemoryStream();
        Write(bytes, table, text);
        return bytes.ToArray();
    }

    public static void Write(Stream file, ResultTable table, Wording text)
    {
        ResultColumn[] columns = [.. table.FlatColumns()];
        // The byte-order mark is how Excel knows UTF-8.
        using var csv = new StreamWriter(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true) { NewLine = "\n" };
        csv.WriteLine(string.Join(',', columns.Select(column => Cell(column.Key))));
        for (var row = 0; row < table.Rows; row++) csv.WriteLine(string.Join(',', columns.Select(column => Cell(column.Cells[row]))));

        string Cell(object? value) => value switch
        {
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            Term term => term.Code,
            Enum code => Wording.CodeOf(code),
            null or int => text.Say(value),
            _ => Quote(text.Say(value)),
        };
    }

    /// <summary>A spreadsheet would run text that starts like a formula, so an apostrophe goes first.</summary>
    private static string Quote(string text)
    {
        var safe = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return safe.Any(",;\"\n\r\t".Contains) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}

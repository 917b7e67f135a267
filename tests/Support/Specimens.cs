using System.Globalization;
using System.Text;
using Cardumen.Data;
using Cardumen.Data.Kinds;
using Cardumen.Reports.Messages;
using Cardumen.Reports.Writers;

namespace Cardumen.Tests.Support;

/// <summary>A clean table of every kind: each bundled example, and each template's example in both languages.</summary>
internal static class Specimens
{
    public static Dictionary<string, string[][]> Tables { get; } = Directory.GetFiles("examples", "*.csv", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        .Select(path => (Path.GetRelativePath("examples", path), Cells(path)))
        .Concat(DataKind.All.SelectMany(kind => Enum.GetValues<Language>().Select(language => ($"{kind.Id}/{language}.csv", Template(kind, Wording.In(language)))))).ToDictionary();

    public static TheoryData<string> Names => [.. Tables.Keys];

    /// <summary>Cells are quoted where they hold the separator.</summary>
    public static string Text(IEnumerable<IEnumerable<string>> rows, char separator = ',') =>
        string.Concat(rows.Select(row => string.Join(separator, row.Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell)) + "\n"));

    public static byte[] Csv(IEnumerable<IEnumerable<string>> rows, char separator = ',') => Encoding.UTF8.GetBytes(Text(rows, separator));

    /// <summary>With numbers stored as numbers.</summary>
    public static byte[] Workbook(IEnumerable<string[]> rows) => WorkbookOf(rows);

    public static byte[] WorkbookOf(params IEnumerable<string[]>[] sheets) => Sheets.ToXlsx(sheets.Select((rows, i) => SheetOf($"Hoja{i + 1}", rows)));

    private static Sheet SheetOf(string name, IEnumerable<string[]> rows)
    {
        var sheet = new Sheet(name);
        foreach (var row in rows) sheet.Add([.. row.Select(cell => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : (object)cell)]);
        return sheet;
    }

    private static string[][] Cells(string path)
    {
        var grid = Cardumen.Data.Grids.DelimitedText.Read(File.ReadAllBytes(path), new(path), new ReadOptions());
        return [.. Enumerable.Range(0, grid.Rows).Select(grid.Texts)];
    }

    private static string[][] Template(DataKind kind, Wording text) =>
        [[.. kind.TemplateColumns.Select(column => text["template." + column])], .. kind.TemplateExample.Select(row => Array.ConvertAll(row, cell => Convert.ToString(cell, CultureInfo.InvariantCulture)))];
}

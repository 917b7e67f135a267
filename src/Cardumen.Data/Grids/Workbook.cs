using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Cardumen.Data.Grids;

/// <summary>XLSX and XLS files, as a grid for each sheet.</summary>
internal static class Workbook
{
    public static bool Is(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The visible sheets, or the one named.</summary>
    public static List<Grid> Read(byte[] bytes, Place origin, string? sheet)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var (grids, names) = (new List<Grid>(), new List<string>());
        try
        {
            var surveys = bytes[0] == 'P' ? XlsxSurvey.Of(bytes, origin) : XlsSurvey.Of(bytes);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            do
            {
                names.Add(reader.Name);
                var wanted = sheet is null ? reader.VisibleState is null or "visible" : string.Equals(sheet.Trim(), reader.Name.Trim(), StringComparison.OrdinalIgnoreCase);
                if (wanted) grids.Add(Sheet(reader, origin with { Sheet = reader.Name }, surveys.GetValueOrDefault(reader.Name) ?? new()));
            }
            while (reader.NextResult());
        }
        catch (Exception damage) when (damage is not (ProblemException or OutOfMemoryException))
        {
            // A damaged workbook surfaces as nearly any exception, from the zip, XML or binary layers.
            throw Problem.BadInput("bad-workbook").At(origin).Raise();
        }
        return grids.Count > 0 ? grids : throw Problem.BadInput("no-such-sheet", sheet ?? "", names).At(origin).Raise();
    }

    private static Grid Sheet(IExcelDataReader reader, Place origin, SheetSurvey survey)
    {
        var (rows, columns) = survey.Extent ?? (reader.RowCount, reader.FieldCount);
        if (rows > Limits.Rows + 1 || (long)rows * columns > Limits.Cells) throw Problem.BadInput("sheet-too-large", ColumnLetters.Of(columns - 1), rows).At(origin).Raise();
        var grid = new Grid(origin);
        for (var row = 1; row <= rows && reader.Read(); row++)
        {
            for (var column = 0; column < columns; column++)
            {
                switch (survey.Faults.Count > 0 && survey.Faults.TryGetValue((row, column), out var fault) ? fault : column < reader.FieldCount ? reader.GetValue(column) : null)
                {
                    case null: grid.Add([]); break;
                    case double number: grid.Add(number); break;
                    case int number: grid.Add(number); break;
                    case DateTime date: grid.Add(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)); break;
                    case var other: grid.Add(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""); break;
                }
            }
            grid.EndRow(row);
        }
        return grid;
    }
}

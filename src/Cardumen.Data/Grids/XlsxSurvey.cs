using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Cardumen.Data.Grids;

/// <summary>Surveys the sheets of an XLSX file, from its XML.</summary>
internal static class XlsxSurvey
{
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>By the sheet's name.</summary>
    public static Dictionary<string, SheetSurvey> Of(byte[] bytes, Place origin)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.Bytes) throw Problem.BadInput("file-too-large", Limits.Megabytes).At(origin).Raise();
        var parts = Elements(zip, "xl/_rels/workbook.xml.rels").Where(x => x.LocalName == "Relationship").ToDictionary(x => x["Id"] ?? "", x => x["Target"] ?? "");
        var sheets = new Dictionary<string, SheetSurvey>();
        foreach (var sheet in Elements(zip, "xl/workbook.xml").Where(x => x.LocalName == "sheet"))
        {
            if (parts.Remove(sheet["id", Relationships] ?? "", out var part) && zip.GetEntry(part = part.StartsWith('/') ? part[1..] : "xl/" + part) is not null) sheets[sheet["name"] ?? ""] = Survey(Elements(zip, part));
        }
        return sheets;
    }

    /// <summary>A row or a cell without an address follows the one before it.</summary>
    private static SheetSurvey Survey(IEnumerable<XmlReader> elements)
    {
        var (survey, row, column, rows, columns) = (new SheetSurvey(), 0, -1, 0, 0);
        foreach (var element in elements)
        {
            if (element.LocalName == "row") (row, column) = (element["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, -1);
            if (element.LocalName != "c") continue;
            column = (element["r"] is { } address ? ColumnLetters.Index(address.AsSpan().TrimEnd("0123456789").ToString()) : null) ?? column + 1;
            if (element.IsEmptyElement) continue;
            (rows, columns) = (Math.Max(rows, row), Math.Max(columns, column + 1));
            if (Fault(element) is { } fault) survey.Faults[(row, column)] = fault;
        }
        survey.Extent = (rows, columns);
        return survey;
    }

    private static string? Fault(XmlReader cell)
    {
        var (type, depth, formula, value) = (cell["t"], cell.Depth, default(string), "");
        for (var part = ""; cell.Read() && cell.Depth > depth;)
        {
            if (cell.NodeType == XmlNodeType.Element && (part = cell.LocalName) == "f") formula = "=";
            if (cell.NodeType == XmlNodeType.Text && part == "f") formula += cell.Value;
            if (cell.NodeType == XmlNodeType.Text && part == "v") value = cell.Value;
        }
        return type == "e" ? value : value.Length == 0 && type != "str" ? formula : null;
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive zip, string part)
    {
        if (zip.GetEntry(part) is not { } entry) yield break;
        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element) yield return xml;
        }
    }
}

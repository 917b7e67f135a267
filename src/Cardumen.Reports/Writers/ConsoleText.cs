using System.Text;
using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;
using Cardumen.Status;

namespace Cardumen.Reports.Writers;

/// <summary>A result as plain text: a short diagnosis for an assessment, the worksheet for a single method.</summary>
internal static class ConsoleText
{
    private const int Width = 100;
    private const int MostRows = 45;
    private const int MostColumns = 16;

    public static string Write(ResultDocument document, Wording common)
    {
        var (text, page) = (common.For(document.Method), new StringBuilder());
        page.Line(document.Stock is null ? text["title"] : $"{text["title"]}: {document.Stock}");
        foreach (var input in document.Inputs) page.Wrap("", $"{input.File}: {text.Say(input.Reading)}");
        if (document.Diagnosis is { } diagnosis)
        {
            page.Line().Line(text["verdict." + Wording.CodeOf(diagnosis.Odds.Verdict)].ToUpperInvariant());
            page.Wrap("", string.Join(" · ", VerdictOdds.States.Select(state => $"{text.Say(state)} {text.Percent(diagnosis.Odds.Of(state))}")));
            page.Wrap("", string.Join(' ', diagnosis.Findings.Concat(diagnosis.Confidence).Select(text.Say)));
            page.Line().Wrap($"{text["report.advice"]}: ", string.Join(' ', diagnosis.Advice.Select(text.Say)), indent: 2);
            page.Wrap($"{text["report.data-needs"]}: ", string.Join(' ', diagnosis.DataNeeds.Take(1).Select(text.Say)), indent: 2);
        }

        if (document.Lead is { } lead) page.Line().Wrap("", text.Say(lead));
        foreach (var line in NamedEstimate.ByLine(document.Estimates))
        {
            if (line.Key is not null) page.Line().Append(text.Say(line.Key));
            page.Line().Columns([.. line.Select(e => new[] { text["name." + e.Key], e.Estimate is null ? "–" : $"{text.Say(e.Estimate)} {text.Unit(e.Unit)}" })]);
        }
        foreach (var table in document.Tables.Where(table => table.IsHeadline || document.Diagnosis is null)) page.Line().Table(table, text);

        Check[] checks = [.. document.Checks.Where(check => check.Level >= (document.Diagnosis is null ? CheckLevel.Note : CheckLevel.Warning)).OrderByDescending(check => check.Level)];
        if (checks.Length > 0) page.Line();
        foreach (var check in checks) page.Wrap($"{text.Say(check.Level)}: ", text.Say(check), indent: 2);
        // A diagnosis ends with the answer of its last step, which is what can be done about it.
        foreach (var last in document.Diagnosis is null ? [] : document.Steps.TakeLast(1))
        {
            foreach (var table in last.Tables.Where(table => table.IsHeadline)) page.Line().Table(table, common.For(last.Method));
        }
        return page.ToString();
    }

    /// <summary>A file's text must not drive the terminal.</summary>
    public static string Printable(string text) => text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public static StringBuilder Line(this StringBuilder page, string line = "") => page.Append(Printable(line).TrimEnd()).Append('\n');

    /// <summary>A paragraph that starts with a lead, its later lines indented as far as the lead unless told otherwise.</summary>
    public static StringBuilder Wrap(this StringBuilder page, string lead, string paragraph, int? indent = null)
    {
        var line = lead;
        var fresh = true;
        foreach (var word in paragraph.Split(' '))
        {
            if (!fresh && line.Length + word.Length > Width)
            {
                page.Line(line);
                line = new(' ', indent ?? lead.Length);
            }
            (line, fresh) = (line + word + " ", false);
        }
        return page.Line(line);
    }

    /// <summary>Names on the left, and what is said of each wrapped beside them.</summary>
    public static StringBuilder Columns(this StringBuilder page, IReadOnlyList<string[]> rows)
    {
        var width = 0;
        foreach (var row in rows) width = Math.Max(width, row[0].Length);
        foreach (var row in rows) page.Wrap($"  {row[0].PadRight(width)}  ", row[1]);
        return page;
    }

    private static void Table(this StringBuilder page, ResultTable table, Wording text)
    {
        page.Wrap("", text["table." + table.Key]);
        var columns = table.Shown.Take(MostColumns).Select(column =>
        {
            var cells = TableText.Cells(column, text)[..Math.Min(table.Rows, MostRows)];
            var head = new StringBuilder().HeadLines(text.WithUnit(column.Label, column.Unit), cells.Max(cell => cell.Length));
            return (column.IsNumeric, Head: head, Cells: cells, Width: head.Concat(cells).Max(cell => cell.Length));
        }).ToArray();
        var headLines = columns.Select(column => column.Head.Length).DefaultIfEmpty().Max();
        for (var row = -headLines; row < Math.Min(table.Rows, MostRows); row++)
        {
            page.Line("  " + string.Join("  ", columns.Select(column =>
            {
                var cell = row >= 0 ? column.Cells[row] : column.Head.ElementAtOrDefault(column.Head.Length + row) ?? "";
                return column.IsNumeric ? cell.PadLeft(column.Width) : cell.PadRight(column.Width);
            })));
        }
        if (table.Rows > MostRows || table.Columns.Count > MostColumns) page.Line("  " + text["report.table-cut", table.Rows, table.Columns.Count]);
    }

    /// <summary>A header broken into lines little wider than its cells.</summary>
    private static string[] HeadLines(this StringBuilder lines, string header, int width)
    {
        var length = 0;
        foreach (var word in header.Split(' '))
        {
            var breaks = length > 0 && length + 1 + word.Length > Math.Max(width, 9);
            lines.Append(breaks ? "\n" : length > 0 ? " " : "").Append(word);
            length = (breaks ? 0 : length + 1) + word.Length;
        }
        return lines.ToString().Split('\n');
    }
}

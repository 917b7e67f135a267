using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;
using Cardumen.Status;

namespace Cardumen.Reports.Writers;

/// <summary>results.xlsx: a sheet for the result and one for each of its steps, with numbers at full precision.</summary>
internal static class XlsxWriter
{
    public static byte[] Write(ResultDocument document, Wording text) =>
        Sheets.ToXlsx([SheetOf(document, text["report.summary"], text), .. document.Steps.Select((step, i) => SheetOf(step, $"{i + 1} {text.For(step.Method)["title"]}", text))]);

    private static Sheet SheetOf(ResultDocument document, string name, Wording common)
    {
        var (text, sheet) = (common.For(document.Method), new Sheet(name));
        sheet.Add(RowStyle.Title, text["title"]);
        sheet.Add(document.Stock ?? document.Source);
        if (document.Diagnosis is { } diagnosis)
        {
            Heading(text.Say(diagnosis.Odds.Verdict));
            foreach (var state in VerdictOdds.States) sheet.Add(text["report.probability-of", state], diagnosis.Odds.Of(state));
            foreach (var phrase in diagnosis.Findings.Concat(diagnosis.Confidence).Concat(diagnosis.Advice).Concat(diagnosis.DataNeeds)) sheet.Add(text.Say(phrase));
        }

        if (document.Lead is { } lead) sheet.Add(text.Say(lead));
        Heading(text["report.estimates"], text["report.quantity"], text["report.value"], text["report.lower"], text["report.upper"], text["report.unit"]);
        foreach (var line in NamedEstimate.ByLine(document.Estimates))
        {
            if (line.Key is not null) sheet.Add(RowStyle.Header, text.Say(line.Key));
            foreach (var (key, estimate, unit) in line) sheet.Add(text["name." + key], estimate?.Value, estimate?.Lower, estimate?.Upper, text.Unit(unit));
        }
        foreach (var table in document.Tables)
        {
            ResultColumn[] columns = [.. table.FlatColumns()];
            Heading(text["table." + table.Key], [.. columns.Select(column => text.WithUnit(column.Label, column.Unit))]);
            for (var row = 0; row < table.Rows; row++) sheet.Add([.. columns.Select(column => Cell(column.Cells[row]))]);
        }

        Heading(text["report.checks"]);
        foreach (var check in document.Checks) sheet.Add(text.Say(check.Level), text.Say(check));
        Heading(text["report.provenance"]);
        foreach (var input in document.Inputs) sheet.Add(input.File, text.Say(input.Reading) + " SHA-256 " + input.Sha256);
        foreach (var (key, value) in document.Settings) sheet.Add(key, Cell(value));
        sheet.Add("seed", document.Seed);
        sheet.Add("Cardumen", ResultDocument.Version);
        return sheet;

        object? Cell(object? value) => value is null or double or int ? value : text.Say(value);

        void Heading(string title, params string[] headers)
        {
            sheet.Add();
            sheet.Add(RowStyle.Title, title);
            if (headers.Length > 0) sheet.Add(RowStyle.Header, headers);
        }
    }
}

using Cardumen.Reports.Documents;
using Cardumen.Reports.Figures;
using Cardumen.Reports.Html;
using Cardumen.Reports.Messages;

namespace Cardumen.Reports.Writers;

/// <summary>Every file of a result. Those that grow with its tables are made as they are written, and the rest in memory.</summary>
internal static class ResultFiles
{
    /// <summary>By path within the output folder, with forward slashes.</summary>
    public static Dictionary<string, Action<Stream>> Of(ResultDocument document, Wording text, IProgress<double>? progress, CancellationToken cancellation)
    {
        var figures = document.Figures.Count + document.Steps.Sum(step => step.Figures.Count);
        var workbook = Task.Run(() => XlsxWriter.Write(document, text), cancellation);
        var files = new Dictionary<string, Action<Stream>> { ["result.json"] = file => JsonWriter.Write(file, document, text) };
        var svgs = new Dictionary<Figure, string>(ReferenceEqualityComparer.Instance);
        foreach (var (part, prefix) in document.Steps.Select((step, i) => (step, $"{i + 1:00}-{step.Method.Replace('.', '-').Replace('/', '-')}-")).Prepend((document, "")))
        {
            var own = text.For(part.Method);
            foreach (var (path, bytes) in part.Files) files[path] = Holding(bytes);
            foreach (var table in part.Tables.Concat(part.Repeated)) files[$"tables/{prefix}{table.Key}.csv"] = file => CsvWriter.Write(file, table, own);
            foreach (var figure in part.Figures)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report(svgs.Count / (double)figures);
                var drawing = Drawing.Of(figure, own);
                files[$"figures/{prefix}{figure.Key}.svg"] = Holding(System.Text.Encoding.UTF8.GetBytes(svgs[figure] = drawing.Svg));
                files[$"figures/{prefix}{figure.Key}.png"] = Holding(drawing.Png);
            }
        }
        files["report.html"] = Holding(HtmlReport.Write(document, text, figure => svgs[figure]));
        files["results.xlsx"] = Holding(workbook.GetAwaiter().GetResult());
        return files;
    }

    public static Action<Stream> Holding(byte[] bytes) => file => file.Write(bytes);
}

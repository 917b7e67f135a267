using System.IO.Compression;
using System.Text;
using Cardumen.Data;
using Cardumen.Data.Kinds;
using Cardumen.Reports.Html;
using Cardumen.Reports.Writers;
using Microsoft.AspNetCore.Http;

namespace Cardumen.Web.Hosting;

/// <summary>What the user takes away, made by the same writers as the command's files.</summary>
internal static class Downloads
{
    public static IResult Result(string token, string name, Shelf shelf, HttpContext context)
    {
        var (result, common) = (shelf.Find(token), Languages.Of(context));
        var (text, key) = (common.For(result.Method), Path.GetFileNameWithoutExtension(name));
        return Send(name, result.Files.GetValueOrDefault(name) ?? Path.GetExtension(name) switch
        {
            ".html" => HtmlReport.Write(result, common, figure => Svg(figure, common.For(result.Steps.Find(step => step.Figures.Contains(figure))?.Method ?? result.Method))),
            ".xlsx" => XlsxWriter.Write(result, common),
            ".json" => JsonWriter.Write(result, common),
            ".csv" => CsvWriter.Write(result.Tables.Find(table => table.Key == key) ?? throw Faults.NotFound(), text),
            ".svg" => Encoding.UTF8.GetBytes(Svg(Named(), text)),
            ".png" => InTurn(() => Drawing.Of(Named(), text).Png),
            _ => throw Faults.NotFound(),
        });

        Figure Named() => result.Figures.Find(figure => figure.Key == key) ?? throw Faults.NotFound();

        string Svg(Figure figure, Wording own) => InTurn(() => Drawing.Sketch(figure.ToChart(), own).Svg);

        // The figures of one result may share working memory.
        T InTurn<T>(Func<T> draw)
        {
            lock (result.Figures) return draw();
        }
    }

    public static IResult Template(string kind, HttpContext context) =>
        Send(".xlsx", Analyses.Projects.Template.For(DataKind.All.FirstOrDefault(known => known.Id == kind) ?? throw Faults.NotFound(), Languages.Of(context)));

    public static IResult Project(string project, Library library)
    {
        var workspace = library.Find(project).Load();
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var path in workspace.Paths())
            {
                using var entry = zip.CreateEntry($"{Path.GetFileName(workspace.Folder.Root)}/{Path.GetRelativePath(workspace.Folder.Root, path).Replace('\\', '/')}").Open();
                entry.Write(DataFile.BytesOf(path));
            }
        }
        return Send(".zip", bytes.ToArray());
    }

    private static IResult Send(string name, byte[] bytes) => Results.Bytes(bytes, Assets.TypeOf(name));
}

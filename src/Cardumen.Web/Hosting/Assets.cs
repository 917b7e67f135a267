using System.Text;
using Cardumen.Reports.Html;
using Microsoft.AspNetCore.Http;

namespace Cardumen.Web.Hosting;

/// <summary>The styles, scripts, pictures and examples that are embedded in the program.</summary>
internal static class Assets
{
    public static IResult Send(string name) => Results.Bytes(name == "report.css" ? Encoding.UTF8.GetBytes(HtmlReport.Style) : Read("assets/" + name), TypeOf(name));

    /// <summary>The file of that name, or the files of that folder.</summary>
    public static IEnumerable<string> At(string path) => typeof(Assets).Assembly.GetManifestResourceNames().Where(name => name == path || name.StartsWith(path + "/", StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    public static byte[] Read(string path)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(path) ?? throw Faults.NotFound();
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".svg" => "image/svg+xml",
        ".png" => "image/png",
        _ => "application/octet-stream",
    };
}

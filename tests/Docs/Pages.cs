namespace Cardumen.Tests.Docs;

/// <summary>The manual's pages.</summary>
internal static class Pages
{
    public static readonly string[] All =
        [.. Directory.GetFiles(".", "*.md").Concat(Directory.GetFiles("docs", "*.md", SearchOption.AllDirectories)).Append("examples/README.md").Select(path => Path.GetRelativePath(".", path).Replace('\\', '/')).Order()];

    /// <summary>The lines of a page's blocks of code in one language.</summary>
    public static string[] Code(string page, string language) => [.. File.ReadAllText(page).ReplaceLineEndings("\n").Replace("\\\n", "").Split("```").Where((block, i) => i % 2 == 1 && block.StartsWith(language + "\n", StringComparison.Ordinal))
        .SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Skip(1))];
}

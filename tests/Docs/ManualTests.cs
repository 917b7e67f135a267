using System.Text.RegularExpressions;

namespace Cardumen.Tests.Docs;

public class ManualTests
{
    [Theory]
    [InlineData("en", "docs/methods.md")]
    [InlineData("es", "docs/es/metodos.md")]
    public void The_method_reference_is_the_catalogues(string language, string page) =>
        Assert.True(Command.Run("methods --markdown --lang " + language).Succeeded().Output == File.ReadAllText(page).ReplaceLineEndings("\n"), $"Write {page} again, as docs/architecture.md says.");

    [Fact]
    public void Every_link_leads_to_a_file() => Assert.All(Pages.All, page => Assert.All(
        Regex.Matches(File.ReadAllText(page), @"\]\((?!http|#)([^)#]+)"), link => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)), $"{page}: {link.Value}")));

    [Fact]
    public void Every_example_says_where_it_comes_from() =>
        Assert.All(Directory.GetFileSystemEntries("examples").Select(Path.GetFileName).Except(["README.md"]), name => Assert.Contains(name, File.ReadAllText("examples/README.md")));
}

using System.Text.RegularExpressions;

namespace Cardumen.Tests.Docs;

public class DocumentedCommandTests
{
    /// <summary>The method reference's commands are the catalogue's examples, which have their own test.</summary>
    public static TheoryData<string> WithCommands => [.. Pages.All.Where(page => page is not ("docs/methods.md" or "docs/es/metodos.md") && Commands(page).Length > 0)];

    [Theory]
    [MemberData(nameof(WithCommands))]
    public void A_pages_commands_run_in_order(string page)
    {
        using var scratch = new Scratch();
        var (commands, outputs) = (Commands(page), new HashSet<string>());
        foreach (var (k, words) in commands.Index())
        {
            // Drawing is most of a command's time, so only an output that a later command reads is written.
            var at = Array.IndexOf(words, "--out");
            var isRead = at >= 0 && (words[0] is "template" or "batch" || commands.Skip(k + 1).Any(later => later.Where((word, i) => i > 0 && later[i - 1] != "--out").Any(word => IsIn(word, words[at + 1]))));
            if (isRead) outputs.Add(words[at + 1]);
            Command.Run("", [.. words.Where((_, i) => isRead || at < 0 || (i != at && i != at + 1)).Select(word => outputs.Any(output => IsIn(word, output)) ? scratch[word] : word)]).Succeeded();
        }

        static bool IsIn(string path, string folder) => path == folder || path.StartsWith(folder + "/", StringComparison.Ordinal);
    }

    /// <summary>Those that a reader can type as they stand: not the server, and none with a word in capitals for the reader to replace.</summary>
    private static string[][] Commands(string page) => [.. Pages.Code(page, "sh").Where(line => line.StartsWith("cardumen ", StringComparison.Ordinal))
        .Select(line => Regex.Matches(line.Split(" #")[0], "\"([^\"]*)\"|\\S+").Select(match => match.Groups[1].Success ? match.Groups[1].Value : match.Value).Skip(1).ToArray())
        .Where(words => words[0] != "serve" && !words.Any(word => Regex.IsMatch(word, "^[A-ZÁÉÍÓÚ_]{3,}|\\$")))];
}

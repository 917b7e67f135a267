using System.Text.Json.Nodes;

namespace Cardumen.Tests;

/// <summary>What users' scripts rely on. ProjectTests opens a project of format 1.</summary>
public class CompatibilityTests
{
    private static readonly Dictionary<string, string[]> Released = File.ReadAllText("tests/Data/Files/result-keys.txt").ReplaceLineEndings("\n").TrimEnd().Split("\n\n").Skip(1)
        .Select(block => block.Split('\n')).ToDictionary(lines => lines[0], lines => lines[1..]);

    public static TheoryData<string> Commands => [.. Released.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_released_command_still_gives_its_keys(string command)
    {
        var result = Command.Result(command + " --bootstrap 30").Json;
        Assert.Equal(1, (int)result["format"]);
        Assert.Empty(((string[])["method", "version", "seed", "settings", "inputs", "estimates", "tables", "checks"]).Except(Keys(result)));
        foreach (var line in Released[command].Select(line => line.Trim().Split(": ")))
        {
            var part = line[0].Split('.').Aggregate(result, (node, key) => node?[key]);
            var now = line[0].StartsWith("tables.", StringComparison.Ordinal) ? part?["columns"].AsArray().Select(column => (string)column["name"]) : Keys(part);
            Assert.Empty(line[1].Split(' ').Except(now ?? []).Select(key => $"{line[0]}.{key}"));
        }

        static IEnumerable<string> Keys(JsonNode node) => node?.AsObject().Select(pair => pair.Key);
    }
}

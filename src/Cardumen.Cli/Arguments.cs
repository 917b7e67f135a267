using Cardumen.Analyses.Catalogue;
using Cardumen.Data;
using Cardumen.Reports.Messages;

namespace Cardumen.Cli;

/// <summary>
/// The words and options that follow a command. They are parsed here from the catalogue's settings: help and errors
/// must come from the two message catalogues, and System.CommandLine alone takes longer to start than --help may.
/// </summary>
internal sealed record Arguments(List<string> Words, Choices Options)
{
    public static readonly TextSetting Out = new("out", "DIR");
    public static readonly FlagSetting Json = new("json");
    public static readonly TextSetting Lang = new("lang", "es|en");
    public static readonly CountSetting Seed = new("seed", 0, int.MaxValue);
    public static readonly CountSetting Threads = new("threads", 1, 1024);
    public static readonly FlagSetting Timing = new("timing");
    public static readonly FlagSetting Quiet = new("quiet");
    public static readonly TextSetting Stock = new("stock", "NAME");

    public static readonly FlagSetting Markdown = new("markdown");

    public static readonly Setting[] Common = [Out, Json, Lang, Stock, Seed, Threads, Timing, Quiet];

    public int ThreadCount => Count(Threads) ?? Environment.ProcessorCount;

    public static Arguments Parse(ReadOnlySpan<string> args, IReadOnlyList<Setting> settings)
    {
        var parsed = new Arguments([], []);
        for (var i = 0; i < args.Length; i++)
        {
            if (args[i] == "--")
            {
                parsed.Words.AddRange(args[(i + 1)..]);
                break;
            }
            if (args[i] is not ['-', _, ..])
            {
                parsed.Words.Add(args[i].Length > 0 ? args[i] : throw Problem.BadInput("file-not-found").At(new("\"\"")).Raise());
                continue;
            }

            var parts = args[i].Split('=', 2);
            var setting = settings.FirstOrDefault(known => known.Option == parts[0]) ?? throw Spelling.Unknown("option-unknown", parts[0], settings.Select(known => known.Option)).Raise();
            var text = parts.Length == 2 ? parts[1]
                : setting is FlagSetting ? "true"
                : ++i < args.Length && !args[i].StartsWith("--", StringComparison.Ordinal) ? args[i]
                : throw Problem.BadInput("option-needs-value", setting.Option).Raise();
            var value = setting.Parse(text);
            if (parsed.Options.Of(setting) is { } earlier && !earlier.Equals(value)) throw Problem.BadInput("option-repeated", setting.Option).Raise();
            parsed.Options.Add(setting, value);
        }
        return parsed;
    }

    /// <summary>Takes --lang out of the arguments, since even an error in the others must be told in it.</summary>
    public static string[] TakeLanguage(string[] args, ref Language language)
    {
        var rest = new List<string>();
        for (var i = 0; i < args.Length; i++)
        {
            var code = args[i] == "--lang" ? (++i < args.Length ? args[i] : "") : args[i].StartsWith("--lang=", StringComparison.Ordinal) ? args[i][7..] : null;
            if (code is null) rest.Add(args[i]);
            else language = code.ToLowerInvariant() switch { "es" => Language.Es, "en" => Language.En, _ => throw Problem.BadInput("option-not-a-choice", "--lang", code, "es, en").Raise() };
        }
        return [.. rest];
    }

    public bool Has(FlagSetting flag) => Options.Of(flag) is true;

    public int? Count(CountSetting setting) => (int?)(double?)Options.Of(setting);
}

using System.Text;
using Cardumen.Analyses.Catalogue;
using Cardumen.Analyses.Projects;
using Cardumen.Data.Kinds;
using Cardumen.Reports.Messages;
using Cardumen.Reports.Writers;

namespace Cardumen.Cli;

/// <summary>The help pages, from the catalogue.</summary>
internal static class Help
{
    public static string[] Example(Method method) => [.. method.Command, .. method.Example.Split(' ')];

    public static string Overview(Wording text) => new StringBuilder()
        .Line(text["cli.about"]).Line().Line(text["cli.commands"])
        .Columns(
        [
            ["cardumen serve [PROJECT]", text["cli.serve"]],
            ["cardumen assess PATH...", text["cli.assess"]],
            ["cardumen batch PATH", text["cli.batch"]],
            ["cardumen inspect FILE", text["cli.inspect"]],
            ["cardumen AREA METHOD [PATH...]", text["cli.method"]],
            ["cardumen methods", text["cli.methods"]],
            ["cardumen template KIND", text["cli.template"]],
        ])
        .Options("cli.common-options", Arguments.Common, text)
        .Line().Wrap("", text["cli.more-help"]).Line(text["cli.exit-codes"]).ToString();

    public static string List(IEnumerable<Method> methods, Wording text) =>
        new StringBuilder().Columns([.. methods.Select(method => new[] { string.Join(' ', method.Command), text.For(method.Id)["title"] })]).ToString();

    public static string Serve(Wording text) => new StringBuilder()
        .Line($"cardumen serve [PROJECT]: {text["cli.serve"]}").Line().Wrap("", text["cli.serve-about"])
        .Options("cli.options", [.. ServeCommand.Settings, Arguments.Lang], text).ToString();

    public static string Batch(Wording text) => new StringBuilder()
        .Line($"cardumen batch PATH...: {text["cli.batch"]}").Line().Wrap("", text["batch.about"])
        .Options("cli.options", BatchCommand.Settings, text.For("batch")).Options("cli.common-options", BatchCommand.Common, text)
        .Line().Line(text["cli.example"]).Line("  cardumen " + BatchCommand.Example).ToString();

    public static string Templates(Wording text) => new StringBuilder()
        .Line("cardumen template KIND [--out DIR|FILE.xlsx]").Line(text["cli.template"]).Line()
        .Columns([.. DataKind.All.Select(kind => new[] { kind.Id, text[$"template.about.{kind.Id}"] })]).ToString();

    public static string Of(Method method, Wording common)
    {
        var text = common.For(method.Id);
        var page = new StringBuilder().Line($"cardumen {string.Join(' ', method.Command)}{(method.NeedsData ? " PATH..." : method.Takes.Count > 0 ? " [PATH...]" : "")}: {text["title"]}")
            .Line().Wrap("", text["summary"]).Line();
        if (method.Takes.Count > 0) page.Wrap("", text["cli.takes", method.Takes.Select(Request.Term).ToList()]);
        page.Wrap("", text["report.source", method.Source]).Options("cli.options", method.Settings, text);
        if (method.Takes.Count > 0) page.Options("cli.reading-options", ReadSettings.All, common);
        return page.Options("cli.common-options", Arguments.Common, common).Line().Line(text["cli.example"]).Line("  cardumen " + string.Join(' ', Example(method))).ToString();
    }

    /// <summary>"What it is (unit). Default: value."</summary>
    public static string Describe(Setting setting, Wording text)
    {
        var help = text.WithUnit(new("option." + setting.Name), setting.Unit) + ".";
        return setting.Default is null ? help : $"{help} {text["cli.default", setting.Default]}";
    }

    private static StringBuilder Options(this StringBuilder page, string heading, IReadOnlyList<Setting> settings, Wording text)
    {
        if (settings.Count > 0) page.Line().Line(text[heading]);
        foreach (var setting in settings)
        {
            var usage = $"  {setting.Option} {setting.Placeholder}";
            if (usage.Length > 27) page.Line(usage);
            page.Wrap((usage.Length > 27 ? "" : usage).PadRight(29), Describe(setting, text));
        }
        return page;
    }
}

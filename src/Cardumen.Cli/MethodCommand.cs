using Cardumen.Analyses.Catalogue;
using Cardumen.Analyses.Projects;
using Cardumen.Reports;
using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;
using Cardumen.Reports.Writers;

namespace Cardumen.Cli;

/// <summary>Runs any catalogue entry, assess and inspect included.</summary>
internal static class MethodCommand
{
    public static Setting[] SettingsOf(Method method) => [.. method.Settings, .. Life.All, Request.Bootstrap];

    public static int Run(Method method, ReadOnlySpan<string> args, Terminal terminal, Wording text)
    {
        var own = SettingsOf(method);
        var arguments = Arguments.Parse(args, [.. own, .. ReadSettings.All, .. Arguments.Common]);
        var (options, paths) = (arguments.Options, arguments.Words);
        if (paths.Count == 0 && method.NeedsData)
        {
            paths.Add(terminal.InputIsPiped ? Project.StandardInput : throw Problem.BadInput("needs-file", string.Join(' ', Help.Example(method))).Raise());
        }

        var project = Project.Open(paths, options.Only(ReadSettings.All), terminal.Input).Value;
        project = project with
        {
            Stock = (string?)options.Of(Arguments.Stock) ?? project.Stock,
            Seed = arguments.Count(Arguments.Seed) ?? project.Seed,
        };
        var (given, folder) = (options.Only(own), (string?)options.Of(Arguments.Out));
        var job = new Job(project.With(method, given))
        {
            Threads = arguments.ThreadCount,
            Timing = arguments.Has(Arguments.Timing),
            Cancellation = terminal.Interrupt,
        };
        ResultDocument result;
        string[] written;
        using (var bar = terminal.IsWatched && !arguments.Has(Arguments.Quiet) ? new ProgressBar(terminal, text["cli.working"]) : null)
        {
            result = (job with { Progress = bar?.Between(0, folder is null ? 1 : 0.6) }).Run(method, given).Value;
            written = folder is null ? [] : OutputFolder.Write(folder, result, job with { Progress = bar?.Between(0.6, 1) }, text).Value;
        }

        if (arguments.Has(Arguments.Json))
        {
            terminal.Output.Write(JsonWriter.Write(result, text));
        }
        else if (!arguments.Has(Arguments.Quiet))
        {
            terminal.Print(ConsoleText.Write(result, text));
            if (folder is not null) terminal.Print($"\n{text["cli.report-at", Path.Combine(folder, "report.html")]}\n");
            else if (result.Diagnosis is not null) terminal.Print($"\n{text["cli.use-out"]}\n");
        }
        if (folder is not null && result.Diagnosis is not null && given.Count > 0 && !written.Contains(Data.Projects.ProjectFile.FileName)) terminal.Tell(text["cli.project-kept"] + "\n");
        return Commands.CodeOf(result);
    }
}

using Cardumen.Analyses.Catalogue;
using Cardumen.Analyses.Projects;
using Cardumen.Data;
using Cardumen.Data.Kinds;
using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;
using Cardumen.Reports.Writers;

namespace Cardumen.Cli;

/// <summary>Finds the command, runs it, and turns whatever stops it into a message and an exit code.</summary>
internal static class Commands
{
    public const int Done = 0;
    public const int NoResult = 1;
    public const int BadInput = 2;

    /// <summary>As shells report a command that Ctrl+C ended.</summary>
    public const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal)
    {
        var language = terminal.Language;
        try
        {
            args = Arguments.TakeLanguage(args, ref language);
            return Dispatch(args, terminal, Wording.In(language));
        }
        catch (Exception) when (terminal.Interrupt.IsCancellationRequested)
        {
            terminal.Tell(Wording.In(language)["cli.interrupted"] + "\n");
            return Interrupted;
        }
        catch (Exception fault)
        {
            var problem = Job.ProblemOf(fault);
            terminal.Tell(ConsoleText.Printable(Wording.In(language)["cli.error", problem]) + "\n");
            return problem.Kind == ProblemKind.BadInput ? BadInput : NoResult;
        }
    }

    public static int CodeOf(ResultDocument result) => result.Checks.Exists(check => check.Level == CheckLevel.Fail) ? NoResult : Done;

    private static int Dispatch(string[] args, Terminal terminal, Wording text)
    {
        if (args is [] && terminal.FromDesktop) args = ["serve"];
        var help = Array.Exists(args, arg => arg is "--help" or "-h" or "-?" or "/?") || args is [] or ["help", ..];
        if (help) args = Array.FindAll(args, arg => arg is not ['-' or '/', ..] and not "help");
        switch (args)
        {
            case []: return Print(Help.Overview(text));
            case ["--version"]: return Print(ResultDocument.Version + "\n");
            case ["methods", ..]: return help ? Print(Help.Overview(text)) : ListMethods(Arguments.Parse(args.AsSpan(1), [.. Arguments.Common, Arguments.Markdown]), terminal, text);
            case ["batch", ..]: return help ? Print(Help.Batch(text)) : BatchCommand.Run(args[1..], terminal, text);
            case ["serve", ..]: return help ? Print(Help.Serve(text)) : ServeCommand.Run(args.AsSpan(1), terminal, text);
            case ["template", ..]: return help ? Print(Help.Templates(text)) : WriteTemplate(Arguments.Parse(args.AsSpan(1), Arguments.Common), terminal, text);
        }

        var method = args[0] switch { "assess" => Methods.Assess, "inspect" => Methods.Inspect, _ => args.Length > 1 ? Methods.Find($"{args[0]}.{args[1]}") : null };
        if (method is not null) return help ? Print(Help.Of(method, text)) : MethodCommand.Run(method, args.AsSpan(method.Command.Length), terminal, text);
        Method[] area = [.. Methods.All.Where(known => known.Command[0] == args[0])];
        if (area.Length > 0 && args.Length == 1)
        {
            Print(Help.List(area, text));
            return help ? Done : BadInput;
        }
        var commands = Methods.All.Select(known => string.Join(' ', known.Command));
        throw Spelling.Unknown("unknown-command", area.Length > 0 ? $"{args[0]} {args[1]}" : args[0], commands.Concat(["assess", "batch", "inspect", "methods", "serve", "template"])).Raise();

        int Print(string page)
        {
            terminal.Print(page);
            return Done;
        }
    }

    private static int ListMethods(Arguments arguments, Terminal terminal, Wording text)
    {
        if (!arguments.Has(Arguments.Json))
        {
            terminal.Print(arguments.Has(Arguments.Markdown) ? MethodReference.Write(text) : Help.List(Methods.All, text));
            return Done;
        }
        terminal.Output.Write(JsonWriter.Build(json =>
        {
            json.WriteStartArray();
            foreach (var method in Methods.All)
            {
                json.Object(null, () =>
                {
                    json.WriteString("id", method.Id);
                    json.WriteString("title", text.For(method.Id)["title"]);
                    json.WriteString("source", method.Source);
                    json.Array("example", Help.Example(method), json.WriteStringValue);
                });
            }
            json.WriteEndArray();
        }));
        return Done;
    }

    private static int WriteTemplate(Arguments arguments, Terminal terminal, Wording text)
    {
        var kind = DataKind.All.FirstOrDefault(known => arguments.Words is [var word] && known.Id == word)
            ?? throw Problem.BadInput("option-not-a-choice", "template", string.Join(' ', arguments.Words), string.Join(", ", DataKind.All.Select(known => known.Id))).Raise();
        var target = (string?)arguments.Options.Of(Arguments.Out) ?? "";
        var path = OutputFolder.Create(target.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) ? target : Path.Combine(target, kind.Id + ".xlsx"), Template.For(kind, text)).Value;
        if (!arguments.Has(Arguments.Quiet)) terminal.Print(text["cli.wrote", path] + "\n");
        return Done;
    }
}

using System.Diagnostics;
using Cardumen.Analyses.Batches;
using Cardumen.Analyses.Catalogue;
using Cardumen.Analyses.Projects;
using Cardumen.Data;
using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;
using Cardumen.Reports.Writers;

namespace Cardumen.Cli;

/// <summary>Runs one method on many stocks: all of them, one shard, or only the merge of the shards.</summary>
internal static class BatchCommand
{
    public const string Example = "batch examples/simulated-stocks.csv --method catch.cmsy --out out";

    private const int ColumnsShown = 7;

    private static readonly TextSetting MethodId = new("method", "ID");
    private static readonly TextSetting Shard = new("shard", "I/N");
    private static readonly FlagSetting Merge = new("merge");

    public static Setting[] Settings => [MethodId, Shard, Merge];

    public static Setting[] Common => [.. Arguments.Common.Except([Arguments.Stock])];

    public static int Run(string[] args, Terminal terminal, Wording text)
    {
        var started = Stopwatch.GetTimestamp();
        var method = TakeMethod(ref args);
        var own = MethodCommand.SettingsOf(method);
        var arguments = Arguments.Parse(args, [.. own, Shard, Merge, .. ReadSettings.All, .. Common]);
        var (options, folder) = (arguments.Options, (string?)arguments.Options.Of(Arguments.Out));
        var shard = options.Of(Shard) is string typed ? ParseShard(typed) : ((int Index, int Count)?)null;
        if (arguments.Words.Count == 0) throw Problem.BadInput("needs-file", Example).Raise();
        if (shard is not null && arguments.Has(Merge)) throw Problem.BadInput("option-conflict", Shard.Option, Merge.Option).Raise();
        if (folder is null && (shard is not null || arguments.Has(Merge))) throw Problem.BadInput("batch-needs-out", shard is null ? Merge.Option : Shard.Option).Raise();

        var all = BatchStocks.Find(arguments.Words, options.Only(ReadSettings.All), folder);
        BatchStock[] stocks = [.. all.Where((_, i) => shard is not { } part || i % part.Count == part.Index - 1)];
        var batch = new Batch(method, options.Only(own), folder, text) { Seed = arguments.Count(Arguments.Seed), Threads = arguments.ThreadCount, Cancellation = terminal.Interrupt };
        StockRecord[] records;
        var reused = 0;
        try
        {
            using var bar = arguments.Has(Arguments.Quiet) ? null : new ProgressBar(terminal, text["batch.working", stocks.Length]);
            if (arguments.Has(Merge)) records = batch.Merge(stocks);
            else (records, reused) = (batch with { Progress = bar }).Run(stocks);
        }
        catch (Exception) when (terminal.Interrupt.IsCancellationRequested && folder is not null)
        {
            terminal.Tell(text["batch.interrupted"] + "\n");
            return Commands.Interrupted;
        }

        var summary = BatchSummary.Of(batch, records);
        if (arguments.Has(Arguments.Timing)) summary.ComputeSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        // Shards run side by side, so only the merge writes the summary.
        if (folder is not null && shard is null) _ = OutputFolder.Write(folder, summary, all.Select(stock => stock.Source), text).Value;
        if (reused > 0 && !arguments.Has(Arguments.Quiet)) terminal.Tell(text["batch.reused", reused, stocks.Length] + "\n");
        if (arguments.Has(Arguments.Json)) terminal.Output.Write(JsonWriter.Write(summary, text));
        else if (!arguments.Has(Arguments.Quiet)) terminal.Print(Brief(summary, text) + $"\n{(shard is not null ? text["batch.shard-done"] : folder is null ? text["cli.use-out"] : text["cli.report-at", Path.Combine(folder, "report.html")])}\n");
        return shard is null ? Commands.CodeOf(summary) : Commands.Done;
    }

    /// <summary>Takes the first --method out of the arguments, since it says which others there are. A second one is the method's own.</summary>
    private static Method TakeMethod(ref string[] args)
    {
        var at = Array.FindIndex(args, arg => arg.Split('=')[0] == MethodId.Option);
        if (at < 0) return Methods.Assess;
        var joined = args[at].Split('=', 2).ElementAtOrDefault(1);
        var id = (joined ?? args.ElementAtOrDefault(at + 1) ?? throw Problem.BadInput("option-needs-value", MethodId.Option).Raise()).Replace(' ', '.');
        args = [.. args[..at], .. args[(at + (joined is null ? 2 : 1))..]];
        Method[] known = [Methods.Assess, Methods.Inspect, .. Methods.All.Where(method => method.Takes.Count > 0)];
        return Array.Find(known, method => method.Id == id) ?? throw Spelling.Unknown("batch-unknown-method", id, known.Select(method => method.Id)).Raise();
    }

    private static (int Index, int Count) ParseShard(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out var index) && int.TryParse(second, out var count) && index >= 1 && index <= count
            ? (index, count) : throw Problem.BadInput("batch-shard", text).Raise();

    /// <summary>As much of the summary as fits a screen.</summary>
    private static string Brief(ResultDocument summary, Wording text)
    {
        summary.Tables.RemoveRange(1, summary.Tables.Count - 1);
        summary.Tables[0] = summary.Tables[0] with { Columns = [.. summary.Tables[0].Columns.Take(ColumnsShown)] };
        return ConsoleText.Write(summary, text);
    }
}

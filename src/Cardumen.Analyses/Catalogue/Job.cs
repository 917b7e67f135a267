using System.Diagnostics;
using Cardumen.Analyses.Projects;
using Cardumen.Data;

namespace Cardumen.Analyses.Catalogue;

/// <summary>A project's data and choices, and how to run methods on them.</summary>
internal sealed record Job(Project Project)
{
    public DataSet Data => Project.Data;

    public int Seed => Project.Seed;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool Timing { get; init; }

    public CancellationToken Cancellation { get; init; }

    public IProgress<double>? Progress { get; init; }

    /// <summary>What to tell the user of anything that stopped a job.</summary>
    public static Problem ProblemOf(Exception fault) => fault switch
    {
        AggregateException { InnerException: { } first } => ProblemOf(first),
        ProblemException stop => stop.Problem,
        OutOfMemoryException => Problem.NoResult("out-of-memory"),
        _ => Problem.NoResult("internal", $"{fault.GetBaseException().GetType().Name}: {fault.GetBaseException().Message}"),
    };

    /// <param name="given">The project's choices that were typed for this run, and so are expected to count.</param>
    public Outcome<ResultDocument> Run(Method method, Choices given)
    {
        var started = Stopwatch.GetTimestamp();
        var request = new Request(this, method, Project.ChoicesFor(method));
        if (request.Execute().Problem is { } problem) return problem;

        Cancellation.ThrowIfCancellationRequested();
        var result = request.Result;
        foreach (var (key, value) in given.Where(choice => result.Steps.Exists(step => step.Settings.ContainsKey(choice.Key)))) result.Settings.TryAdd(key, value);
        string[] unused = [.. given.Keys.Where(key => !result.Settings.ContainsKey(key) && given[key] is not false).Select(key => "--" + key.Replace('_', '-'))];
        if (unused.Length > 0) result.Check(Check.Warning("option-unused", [unused]));
        string[] unread = [.. Data.Files.Select(file => file.Name).Where(name => !result.Inputs.Exists(input => input.File == name))];
        if (unread.Length > 0) result.Check(Check.Warning("file-unused", [unread]));
        // A single method is expected to take one sheet of a workbook, and an assessment all of them.
        string[] sheets = [.. Data.Tables.Where(_ => result.Diagnosis is not null).Select(table => (File: table.File.Name, table.Table.Grid.Origin.Sheet))
            .Where(one => !unread.Contains(one.File) && !result.Inputs.Exists(input => (input.File, input.Sheet) == one)).Select(one => one.Sheet).OfType<string>()];
        if (sheets.Length > 0) result.Check(Check.Warning("sheet-unused", [sheets]));
        (result.Stock, result.ComputeSeconds) = (Project.Stock, Timing ? Stopwatch.GetElapsedTime(started).TotalSeconds : null);
        return result;
    }
}

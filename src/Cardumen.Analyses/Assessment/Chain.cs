using Cardumen.Data;
using Cardumen.Reports.Writers;

namespace Cardumen.Analyses.Assessment;

/// <summary>Runs catalogue entries as the steps of an assessment, each on what the earlier ones found.</summary>
internal sealed class Chain(Request request)
{
    /// <summary>About how many steps there are, and their part of the whole work, for the progress bar.</summary>
    public const double ShareOfWork = 0.7;

    private const int UsualSteps = 13;

    /// <summary>Data that steps see in place of the files' own.</summary>
    public Dictionary<DataKind, object> Data { get; } = [];

    /// <summary>The life history so far, given or estimated, which every step receives.</summary>
    public Choices Known { get; } = request.Job.Project.Section(Projects.Project.LifeSection).Only(Life.All);

    /// <summary>A result's table as the next method meets it: the file that --out writes, through the importer.</summary>
    public static DataFile AsFile(ResultTable table) => DataFile.From(table.Key + ".csv", CsvWriter.Write(table, Wording.In(Language.En))).Value;

    /// <summary>Runs the method that makes a single method's input, as its first step, and repeats its warnings.</summary>
    /// <param name="handedOn">The settings, besides life history, that belong to that step.</param>
    /// <param name="kind">Of the files' tables, one that the step may read.</param>
    public static ResultDocument Before(Request request, Method method, Setting[] handedOn, DataKind? kind = null)
    {
        var chain = new Chain(request);
        if (kind is not null) chain.Data[kind] = request.Record(request.Job.Data.Read(kind)!);
        _ = chain.Run(method, request.Given(handedOn), null).Value;
        request.Result.Check(request.Result.Steps[^1].Warnings);
        return request.Result.Steps[^1];
    }

    /// <summary>What the project says for a step. It overrides what the chain would choose.</summary>
    public Choices ChoicesOf(Method method) => request.Job.Project.Section(method.Id);

    /// <summary>A step that the diagnosis rests on: its problem stops the assessment.</summary>
    public T Step<T>(Method<T> method, Choices? choices = null, IEnumerable<Setting>? without = null)
        where T : notnull => (T)Run(method, choices, without).Value;

    /// <summary>A step that the diagnosis can do without: its problem becomes a check.</summary>
    /// <param name="level">A warning where the user gave data for the step, and would expect them to count.</param>
    public T? TryStep<T>(Method<T> method, Choices? choices = null, IEnumerable<Setting>? without = null, CheckLevel level = CheckLevel.Note)
        where T : class => (T?)Noted(method, Run(method, choices, without), level);

    /// <summary>Likewise, on an earlier step's table in place of the files. The table carries its own life history.</summary>
    public void TryStepOn(ResultTable table, Method method, Choices? choices = null) => Noted(method, Outcome.Of(() => Run(method, choices, Life.All, AsFile(table)).Value), CheckLevel.Note);

    private object? Noted(Method method, Outcome<object> outcome, CheckLevel level)
    {
        if (!outcome.Succeeded) request.Result.Check(new Check("step-skipped", level, [new Phrase(method.Id + ".title"), outcome.Problem]));
        return outcome.ValueOrNull;
    }

    private Outcome<object> Run(Method method, Choices? choices, IEnumerable<Setting>? without, DataFile? table = null)
    {
        var (job, result) = (request.Job, request.Result);
        job.Cancellation.ThrowIfCancellationRequested();
        var all = new Choices(Known.Only(Life.All.Except(without ?? [])), choices ?? []) { { Request.Bootstrap, request.Given(Request.Bootstrap).Of(Request.Bootstrap) is 0.0 ? 0.0 : null } };
        var project = table is null ? job.Project : new([new(table, [])], job.Project.Sections) { Seed = job.Seed };
        var step = new Request(job with { Project = project, Progress = null }, method, new(all, ChoicesOf(method)), table is null ? Data : null);
        var outcome = step.Execute();
        if (outcome.Succeeded) result.Steps.Add(step.Result);
        if (table is null) result.AddInputsOf(step.Result);
        job.Progress?.Report(ShareOfWork * Math.Min(1, result.Steps.Count / (double)UsualSteps));
        return outcome;
    }
}

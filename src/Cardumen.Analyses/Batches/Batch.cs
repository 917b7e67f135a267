using System.Collections.Concurrent;
using Cardumen.Analyses.Projects;
using Cardumen.Data;

namespace Cardumen.Analyses.Batches;

/// <summary>
/// One method on many stocks. Each gets the numbers that it would get alone, so threads, shards and restarts change none.
/// With a folder, each result is saved as it comes, and one that is already there for the same data and choices is kept.
/// </summary>
/// <param name="Given">The method's options, which override each project's.</param>
internal sealed record Batch(Method Method, Choices Given, string? Folder, Wording Text)
{
    /// <summary>Results of another build of the program are not reused.</summary>
    private static readonly string Build = string.Concat(((Type[])[typeof(Estimate), typeof(DataFile), typeof(Wording), typeof(Batch)]).Select(type => type.Module.ModuleVersionId));

    public int? Seed { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    public IProgress<double>? Progress { get; init; }

    /// <summary>The stocks' records in order, and how many of them an earlier run had made.</summary>
    public (StockRecord[] Records, int Reused) Run(IReadOnlyList<BatchStock> stocks)
    {
        var reused = 0;
        var records = ForEach(stocks, stock =>
        {
            var (project, fingerprint) = Prepare(stock);
            if (Saved(stock, fingerprint) is { IsWorthRetrying: false } earlier)
            {
                Interlocked.Increment(ref reused);
                return earlier;
            }
            var name = project.ValueOrNull?.Stock ?? stock.Name;
            var record = Guarded(() => StockRecord.Write(name, stock.SourceName, fingerprint, project.Then(one => Compute(one, stocks.Count)), Text));
            var bytes = record.ValueOrNull ?? StockRecord.Write(name, stock.SourceName, fingerprint, record.Problem!, Text);
            if (Folder is not null) OutputFolder.Save(Path.Combine(Folder, StockRecord.FileOf(stock)), bytes);
            return StockRecord.Parse(bytes, Text)!;
        });
        return (records, reused);
    }

    /// <summary>The records that shards have saved. It computes nothing, and refuses if any stock lacks one.</summary>
    public StockRecord[] Merge(IReadOnlyList<BatchStock> stocks)
    {
        var records = ForEach(stocks, stock => Saved(stock, Prepare(stock).Fingerprint));
        string[] missing = [.. stocks.Where((_, i) => records[i] is null).Select(stock => stock.Name)];
        return missing.Length == 0 ? [.. records.OfType<StockRecord>()] : throw Problem.NoResult("batch-incomplete", missing.Length, stocks.Count, missing[..Math.Min(5, missing.Length)]).Raise();
    }

    private T[] ForEach<T>(IReadOnlyList<BatchStock> stocks, Func<BatchStock, T> work)
    {
        var (records, done) = (new T[stocks.Count], 0);
        // One stock at a time, since some take far longer than others.
        Parallel.ForEach(Partitioner.Create(Enumerable.Range(0, stocks.Count), EnumerablePartitionerOptions.NoBuffering), new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, i =>
        {
            records[i] = work(stocks[i]);
            Progress?.Report(Interlocked.Increment(ref done) / (double)stocks.Count);
        });
        return records;
    }

    private (Outcome<Project> Project, string Fingerprint) Prepare(BatchStock stock)
    {
        var opened = Guarded(stock.Open).Then<Project>(own => own.With(Method, Given) with { Stock = own.Stock ?? stock.Name, Seed = Seed ?? own.Seed });
        // Sorted, so that the order in which options are typed does not count.
        var choices = opened.ValueOrNull is not { } project ? [Wording.In(Language.En).Say(opened.Problem! with { Place = null })]
            : project.Sections.SelectMany(section => Lines(section.Key, section.Value)).Concat(project.Inputs.SelectMany(input => Lines($"{input.File.Name} {input.File.Sha256}", input.Reading).Append($"{input.File.Name} {input.File.Sha256}")))
                .Order(StringComparer.Ordinal).Append($"{project.Stock} {project.Seed}");
        return (opened, StockRecord.Hash(string.Join('\n', [Build, Method.Id, .. choices])));

        static IEnumerable<string> Lines(string owner, Choices some) => some.Select(choice => FormattableString.Invariant($"{owner} {choice.Key}={choice.Value}"));
    }

    private Outcome<ResultDocument> Compute(Project project, int stocks) => new Job(project) { Threads = Math.Max(1, Threads / stocks), Cancellation = Cancellation }.Run(Method, Given);

    private StockRecord? Saved(BatchStock stock, string fingerprint) =>
        Folder is not null && Outcome.Of(() => DataFile.BytesOf(Path.Combine(Folder, StockRecord.FileOf(stock)))).ValueOrNull is { } bytes && StockRecord.Parse(bytes, Text) is { } record && record.Fingerprint == fingerprint ? record : null;

    /// <summary>Even a fault of the program's own stops only its stock.</summary>
    private Outcome<T> Guarded<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (!Cancellation.IsCancellationRequested)
        {
            return Job.ProblemOf(fault);
        }
    }
}

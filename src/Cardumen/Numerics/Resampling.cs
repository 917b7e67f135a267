namespace Cardumen.Numerics;

/// <summary>How random work is run. The draws depend on the seed alone, never on the number of threads.</summary>
public sealed record Resampling(int Draws, int Seed = 1)
{
    public static Resampling None { get; } = new(0);

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told the share of the draws that is done.</summary>
    public IProgress<double>? Progress { get; init; }

    internal T[] Run<T>(Func<RandomStream, T> draw) => Each([.. Enumerable.Range(0, Draws)], i => draw(new RandomStream(Seed, i)));

    /// <summary>Work that needs the threads but no chance, with the results in the items' order.</summary>
    internal T[] Each<TItem, T>(TItem[] items, Func<TItem, T> work)
    {
        var results = new T[items.Length];
        if (items.Length == 0) return results;
        var done = 0;
        Parallel.For(0, items.Length, new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, i =>
        {
            results[i] = work(items[i]);
            Progress?.Report(Interlocked.Increment(ref done) / (double)items.Length);
        });
        return results;
    }
}

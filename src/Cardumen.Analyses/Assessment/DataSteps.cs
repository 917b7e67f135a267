using Cardumen.Analyses.Cohorts;
using Cardumen.Analyses.Lengths;
using Cardumen.Lengths;
using Cardumen.Numerics;

namespace Cardumen.Analyses.Assessment;

/// <summary>The lengths, made ready for the methods.</summary>
/// <param name="Measured">As the file has them, for methods that take each sample by itself.</param>
/// <param name="Pooling">In classes fit for pooling, and raised to the catch where that is known.</param>
/// <param name="Resample">A bootstrap sample of the pooled lengths.</param>
internal sealed record ReadyLengths(LengthData Measured, LengthData Pooling, Func<RandomStream, LengthFrequency> Resample, bool CatchIsKnown)
{
    /// <summary>The length-weight relation that raising had to assume. The cohort must use the same, and no other step may.</summary>
    public Choices AssumedWeights { get; init; } = [];
}

/// <summary>The first steps of an assessment: whatever the files hold besides lengths, and raising the samples to the catch.</summary>
internal sealed class DataSteps(Request request, Chain chain)
{
    /// <summary>Finer classes add noise to the methods on pooled lengths, and no information.</summary>
    private const int MostClasses = 32;

    private Choices assumedWeights = [];

    private ResultDocument Result => request.Result;

    public ReadyLengths Run()
    {
        var data = request.Read(DataKind.Lengths);
        var trimmed = Regrouping.Trim(data.Samples);
        if (trimmed.Pooled.TooFewClasses(5) is { } few) throw few.Raise();
        if (trimmed.Pooled.Kind == CountKind.Measured) Result.Check(Check.That(trimmed.Pooled.Total >= 500, "sample-size", trimmed.Pooled.Total));
        var samples = request.Job.Data.Read(DataKind.Lengths)!.File.Options.ClassWidth is null ? Regrouping.ToAtMost(trimmed, MostClasses) : trimmed;
        if (samples != trimmed) Result.Check(Check.Note("classes-joined", trimmed.Classes.Width!, samples.Classes.Width!, data.Unit.Symbol()));
        // Fish measured day by day are many thin samples, and growth shows from month to month.
        if (samples.Samples.Count > 36 && samples.Samples.All(s => s.Group is null)) samples = samples.PooledBy(Pooling.Month);
        chain.Data[DataKind.Lengths] = data with { Samples = samples };

        Weights(data.Unit);
        Maturity(data.Unit);
        var raised = Raise(samples);
        var (measured, catchIsKnown) = (data with { Samples = trimmed }, request.Find(CohortInputs.TotalCatch) is not null || raised is not null || samples.Pooled.Kind == CountKind.TotalCatch);
        if (!catchIsKnown) Result.Check(Check.Note("no-catch"));
        if (raised is null && samples.Pooled.Kind == CountKind.TotalCatch && request.Find(CohortInputs.TotalCatch) is null) CheckRaised(samples);
        return raised is null
            ? new(measured, data with { Samples = samples }, samples.Pooled.Resample, catchIsKnown)
            : new(measured, data with { Samples = raised.Samples, Scale = 1, YearsOfCatch = raised.Years }, Resample, catchIsKnown) { AssumedWeights = assumedWeights };

        LengthFrequency Resample(RandomStream random) => new LengthSamples(raised.Samples.Samples.Select((sample, s) =>
            sample with { Frequency = sample.Frequency.With(samples.Samples[s].Frequency.Resample(random).Counts.Select(count => count * raised.Factors[s])) })).Pooled;
    }

    /// <summary>Lengths that come raised are taken for the catch of whole years, and need weights to give tonnes.</summary>
    private void CheckRaised(LengthSamples samples)
    {
        if (samples.MonthsSampled is > 0 and < 12) Result.Check(Check.Warning("catch-of-some-months", samples.MonthsSampled));
        if (chain.Known.Of(Life.WeightA) is null) Result.Check(Check.Note("tonnes-need-weights"));
    }

    private void Weights(LengthUnit unit)
    {
        if (request.Find(Life.WeightA) is not null) request.Get(Life.WeightB);
        if (request.Find(Life.WeightB) is not null) return;
        if (request.Find(DataKind.WeighedFish) is { } weighed)
        {
            chain.Data[DataKind.WeighedFish] = weighed.In(unit);
            if (chain.TryStep(new WeightMethod(), level: CheckLevel.Warning) is { B.Value: >= 2.2 and <= 3.8 } fit)
            {
                chain.Known.Add(Life.WeightA, fit.A.Value);
                chain.Known.Add(Life.WeightB, fit.B.Value);
                chain.Known.Add(Life.WeightIn, chain.Known.Of(Life.WeightIn) ?? (weighed.WeightUnit is { } known ? Life.WeightIn.Write(known) : null));
                return;
            }
        }
        Result.Check(Check.Note("isometry-assumed"));
    }

    private void Maturity(LengthUnit unit)
    {
        if (request.FindMaturity() is not null || !request.Has(DataKind.MaturityAtLength)) return;
        chain.Data[DataKind.MaturityAtLength] = request.Read(DataKind.MaturityAtLength).In(unit);
        var fit = chain.TryStep(new MaturityMethod(), new() { { MaturityMethod.MatureFrom, (double?)request.Find(MaturityMethod.MatureFrom) } }, level: CheckLevel.Warning);
        chain.Known.Add(Life.L50, fit?.L50.Value);
        chain.Known.Add(Life.L95, fit?.L95.Value);
    }

    private RaisedCatch? Raise(LengthSamples samples)
    {
        var raised = request.Has(DataKind.Landings) || request.Has(DataKind.CatchSeries) ? RaiseByWeight() : null;
        if (raised is null && samples.MonthsSampled > 1 && samples.Pooled.Kind == CountKind.Measured) Result.Check(Check.Warning("not-raised"));
        return raised;

        // Without weights, the usual condition of a fish serves: it cancels from biomass, and bears only on numbers.
        RaisedCatch? RaiseByWeight()
        {
            var assumed = chain.Known.Of(Life.WeightA) is null;
            var relation = request.WeighingAt(samples.Pooled.MeanLength, samples.Classes.Unit).Relation;
            var weights = assumed ? new Choices { { Life.WeightA, relation.A }, { Life.WeightB, relation.B }, { Life.WeightIn, Life.WeightIn.Write(WeightUnit.G) } } : [];
            if (chain.TryStep(new RaiseMethod(), weights, level: CheckLevel.Warning) is not { } done) return null;
            if (assumed) Result.Check(Check.Note("weights-assumed"));
            assumedWeights = weights;
            return done;
        }
    }
}

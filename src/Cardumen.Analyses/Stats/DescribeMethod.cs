using Cardumen.Numerics;
using Cardumen.Stats;

namespace Cardumen.Analyses.Stats;

internal sealed class DescribeMethod() : Method<Description>("stats.describe")
{
    public override string Source => "Sparre & Venema 1997, §2.1-2.3; Doi 1975, I.2";

    public override string Example => "examples/simulated-recaptures.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.Numbers];

    /// <summary>It asks for no kind of table, since any will do.</summary>
    public override bool NeedsData => false;

    public override IReadOnlyList<Setting> Settings => [NumberInputs.Column, NumberInputs.Frequency];

    protected override Description Run(Request request, ResultDocument result)
    {
        var (sample, name) = NumberInputs.Describe(request);
        var (mean, sd, width) = (sample.Mean.Value, sample.StandardDeviation.Value, sample.Classes[0].Limits.Width);
        result.Estimate("observations", sample.Count).Estimate("mean", sample.Mean).Estimate("sd", sample.StandardDeviation).Estimate("variance", sample.StandardDeviation.Map(s => s * s))
            .Estimate("standard_error", sample.StandardError).Estimate("cv", sample.Range.From >= 0 ? sd / mean : null).Estimate("median", sample.Median)
            .Estimate("minimum", sample.Range.From).Estimate("maximum", sample.Range.To).Estimate("skewness", sample.Skewness).Estimate("normal_p", sample.NormalP).Check(sample.Checks);
        result.Table("classes", sample.Classes).Column("lower", c => c.Limits.From).Column("upper", c => c.Limits.To).Column("midpoint", c => c.Limits.At(0.5))
            .Column("observed", c => c.Observed).Column("expected", c => c.Expected);
        result.Figure("histogram", chart => chart.X(NumberInputs.AxisOf(name)).Y("observed")
            .Bars("observed", sample.Classes.Select(c => new Box(c.Limits, new(0, c.Observed))))
            .Curve("normal", NumberInputs.Around([sample.Classes[0].Limits.From, sample.Classes[^1].Limits.To]), x => sample.Count * width * Gaussian.Density((x - mean) / sd) / sd, Tone.Vermilion)
            .Upright("mean", mean));
        return sample;
    }
}

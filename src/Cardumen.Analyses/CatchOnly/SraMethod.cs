using Cardumen.Analyses.Production;
using Cardumen.CatchOnly;
using Cardumen.Data;
using Cardumen.Production;

namespace Cardumen.Analyses.CatchOnly;

internal sealed class SraMethod() : Method<SraFit>("catch.sra")
{
    /// <summary>The likelihood does not estimate it, and 0.05 would make its intervals too narrow.</summary>
    public const double LikelihoodProcessError = 0.1;

    private static readonly ChoiceSetting<SraVariant> Variant = new("variant");
    private static readonly RangeSetting K = new("capacity-range", null);
    private static readonly NumberSetting First = new("first-depletion-mean", byDefault: 1, above: 0.01, below: 1.1, closed: true);
    private static readonly NumberSetting FirstCv = new("first-depletion-cv", byDefault: 0.1, below: 1);
    private static readonly NumberSetting Last = new("last-depletion-mean", above: 0.01, below: 1.1, closed: true);
    private static readonly NumberSetting LastCv = new("last-depletion-cv", byDefault: 0.2, above: 0.01, below: 0.5, closed: true);
    private static readonly NumberSetting Shape = new("shape", byDefault: SurplusProduction.SchaeferShape, above: 0.5, below: 4, closed: true);
    private static readonly NumberSetting ProcessError = new("process-error", above: 0.005, below: 0.5, closed: true);
    private static readonly NumberSetting IndexError = new("index-error", above: 0.01, below: 2, closed: true);
    private static readonly CountSetting Draws = new("draws", 1000, 2_000_000, StockReduction.UsualDraws);

    public override string Source => "Kimura et al. 1984; Ovando et al. 2021; Arreguín 2021";

    public override string Example => "examples/simulated-yearly-catch.csv --resilience medium --last-depletion-mean 0.3";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => [Life.Resilience, Variant, CmsyMethod.R, K, First, FirstCv, Last, LastCv, Shape, ProcessError, IndexError, Draws, .. SeriesInputs.Settings];

    public override IReadOnlyList<Setting> Requires(DataSet data) => SeriesInputs.RequiresResilience(data);

    protected override SraFit Run(Request request, ResultDocument result)
    {
        var series = request.CompleteSeries(withIndices: true);
        var options = Options(request, series);
        var fit = StockReduction.Run(series, options, CmsyMethod.Work(request, options.Variant == SraVariant.Likelihood ? 0 : request.Get(Draws))).Value;
        var (last, prior, unit) = (fit.Years[^1], OverBmsy(options.LastInEffect), series.Unit);

        result.Check(fit.Checks);
        result.Estimate("msy", fit.Msy, unit).Estimate("b_bmsy", last.BOverBmsy).Estimate("b_bmsy_prior", prior).Estimate("f_fmsy", last.FOverFmsy)
            .Estimate("r", fit.R, Units.PerYear).Estimate("carrying_capacity", fit.K, unit).Estimate("biomass", last.Biomass, unit).Estimate("depletion", last.Depletion);
        if (fit.EffectiveSize is { } size) result.Estimate("min_ess", Math.Round(size));
        result.Years(fit.Years, unit);

        result.StatusFigures(fit.Years, [(series.FirstYear, OverBmsy(options.FirstDepletion)), (series.LastYear, prior)]);
        result.Figure("catch_only_catch", chart => chart.Catches(series, fit.Msy));
        if (fit.Draws.Count > 0) result.Figure("catch_only_cloud", chart => chart.Cloud([.. fit.Draws.Select(draw => draw.Stock).Where(stock => stock.K <= fit.K.Upper)], new(fit.R.Value, fit.R.Value), unit).Cross(fit.R, fit.K));
        result.IndexFigure(fit.Years, [.. fit.Indices.Select(index => (index.Index, index.Catchability))], unit);
        if (fit.Indices.Count > 0) result.Figure("residuals", chart => Residuals(chart.Years(series.Years).Y("residual").Level(null, 0), fit.Indices));
        return fit;

        Estimate OverBmsy(LogNormalPrior depletion) => depletion.Range.Map(x => Math.Min(x, StockReduction.HighestDepletion) / SurplusProduction.BmsyOverK(options.Shape));
    }

    private static void Residuals(Chart chart, IEnumerable<SraIndex> indices)
    {
        foreach (var (i, index) in indices.Index()) chart.Plot(Mark.Points, new Phrase("common.as-is", index.Index.Name), index.Residuals.Select(residual => ((double)residual.Year, residual.Value)), Chart.Nth(i + 1));
    }

    private static SraOptions Options(Request request, CatchSeries series)
    {
        var variant = request.Find(Variant) ?? (StockReduction.HasIndex(series) ? SraVariant.Likelihood : SraVariant.Tuned);
        request.Chose(Variant, Variant.Write(variant));
        var (r, last) = (LogNormalPrior.Within(CmsyMethod.RangeOfR(request) ?? request.GetResilience().RangeOfR()), request.Find(Last));
        // Without a given last depletion, the ensemble's takes this one's place below.
        var options = new SraOptions(r, last is null ? new(1, 1) : SraOptions.WithMean(last.Value, request.Get(LastCv)))
        {
            Variant = variant,
            K = request.Find(K) is { } k ? LogNormalPrior.Within(k) : null,
            FirstDepletion = SraOptions.WithMean(request.Get(First), request.Get(FirstCv)),
            Shape = request.Get(Shape),
            IndexError = series.IndicesOrCpue.Count > 0 ? request.Find(IndexError) : null,
        };
        var error = request.Find(ProcessError) ?? (variant == SraVariant.Likelihood ? LikelihoodProcessError : options.ProcessError.Centre);
        request.Chose(ProcessError, error);
        options = options with { ProcessError = options.ProcessError with { Centre = error } };
        if (request.Profile() is var file && (file.FirstDepletion ?? file.LastDepletion) is not null) request.Result.Check(Check.Note("sra-priors-unused"));
        if (last is not null) return options;

        request.Result.Check(Check.Note("sra-prior-from-ensemble"));
        return options.WithPrior(CatchEnsemble.Shipped.Run(series, request.FindResilience() ?? Resilience.Medium, resampling: CmsyMethod.Work(request, 0)).Value);
    }
}

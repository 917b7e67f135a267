using Cardumen.Growth;
using Cardumen.Production;

namespace Cardumen.Analyses.Production;

internal sealed class DelayDifferenceMethod() : Method<ObservationErrorFit>("production.delay-difference")
{
    /// <summary>The length at recruitment over L∞, when neither the age nor the length at maturity is given.</summary>
    private const double UsualRecruitment = 0.6;

    private static readonly CountSetting RecruitmentAge = new("recruitment-age", 1, 50);
    private static readonly NumberSetting Rho = new("rho", below: 1, closed: true);
    private static readonly NumberSetting WeightRatio = new("weight-ratio", byDefault: 0, below: 1, closed: true);
    private static readonly NumberSetting Steepness = new("steepness", byDefault: DelayDifference.UsualSteepness, above: 0.21, below: 1, closed: true);
    private static readonly FlagSetting FitSteepness = new("fit-steepness");

    public override string Source => "Deriso 1980; Schnute 1985; Sparre & Venema 1997, §9.7";

    public override string Example => "examples/simulated-catch-and-indices.csv --m 0.3 --k 0.2 --recruitment-age 4";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings =>
        [.. Life.Mortality, Life.MCv, .. Life.GrowthCurve, Life.WeightB, Life.L50, RecruitmentAge, Rho, WeightRatio, Steepness, FitSteepness, .. ProductionInputs.Start, .. ProductionInputs.Common, Request.Bootstrap];

    public override IReadOnlyList<Setting> Requires(Data.DataSet data) => [Life.M, Life.K];

    protected override ObservationErrorFit Run(Request request, ResultDocument result)
    {
        request.OneOf(Steepness, FitSteepness);
        var model = request.Find(Rho) is { } rho ? new(request.Get(Life.M), rho, request.Get(WeightRatio), request.Get(RecruitmentAge)) : FromGrowth(request);
        var fit = request.FitToIndices(model with { Steepness = request.Get(FitSteepness) ? null : request.Get(Steepness), MCv = request.Get(Life.MCv) });
        result.Estimate("steepness", fit.Of(stock => stock.Steepness!.Value)).Estimate("rho", model.Rho);
        return fit;
    }

    private static DelayDifference FromGrowth(Request request)
    {
        var growth = new VonBertalanffy(1, request.Get(Life.K), request.Get(Life.T0));
        if (request.Find(RecruitmentAge) is not { } age)
        {
            var length = request.Find(Life.L50) / request.Find(Life.Linf) ?? UsualRecruitment;
            age = Guard.Proportion(length, "L50/L∞") is { } problem ? throw problem.Raise() : (int)Math.Clamp(Math.Round(growth.AgeAt(length)), 1, 50);
            request.Chose(RecruitmentAge, (double)age);
            request.Result.Check(Check.Note("delay-age-chosen", age, length));
        }
        return DelayDifference.FromGrowth(request.GetM(growth.K), growth.K, age, growth.T0, request.Find(Life.WeightB) ?? 3);
    }
}

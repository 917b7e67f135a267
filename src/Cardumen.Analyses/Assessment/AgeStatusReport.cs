using Cardumen.Advice;
using Cardumen.Analyses.Advice;
using Cardumen.Analyses.Cohorts;
using Cardumen.Cohorts;
using Cardumen.Reports;
using Cardumen.Status;
using Cardumen.Yield;

namespace Cardumen.Analyses.Assessment;

/// <summary>All that the diagnosis by age knows, before it is put into words.</summary>
/// <param name="Spr">Null without weights and maturity.</param>
/// <param name="FlipsWithTuning">Whether the verdict changes with terminal F or, for XSA, with its settings.</param>
internal sealed record AgeFindings(RebuiltStock Rebuilt, SprLimits Limits, Estimate? Spr, VerdictOdds Odds, YieldOutlook? Outlook, bool FlipsWithM, bool FlipsWithTuning);

/// <summary>Carries the uncertainty of M and of terminal F, or of the indices, to the verdict, and reports it.</summary>
internal sealed class AgeStatusReport(Request request, RebuiltStock rebuilt, SprLimits limits)
{
    private readonly ResultDocument result = request.Result;
    private readonly AgeStatus status = rebuilt.Status;
    private readonly VirtualPopulation stock = rebuilt.Status.Population;

    public Line Write()
    {
        var (resampling, errorOfM, spr) = (request.Resampling(1000), request.Get(Life.MCv), status.SprOf(stock));
        VirtualPopulation[] draws = [.. (resampling with { Progress = request.Job.Progress?.Between(0.2, 1) }).Run(random => status.Draw(random, errorOfM)).OfType<VirtualPopulation>()];
        (Phrase Case, VirtualPopulation? Stock)[] withM = VpaMethod.Cases(status)[..2], withTuning = status.Xsa is null ? VpaMethod.Cases(status)[2..] : XsaMethod.Rivals(status.Xsa);
        (Phrase Case, VirtualPopulation Stock)[] cases = [(new("at-age.as-run"), stock), .. withM.Concat(withTuning).Where(one => one.Stock is not null).Select(one => (one.Case, one.Stock!))];

        // Without draws, the cases are all there is to count.
        double[] sprs = [.. (draws.Length >= 20 ? draws : cases.Select(one => one.Stock)).Select(status.SprOf).Where(double.IsFinite)];
        var odds = VerdictOdds.From(sprs, limits);
        if (draws.Length < 20) result.Check(Check.Warning("no-draws"));
        else if (draws.Length < 0.95 * resampling.Draws) result.Check(Check.Warning("draws-dropped", 1 - (draws.Length / (double)resampling.Draws)));
        var outlook = status.PatternOf(stock) is { } pattern ? ThompsonBell.Run(pattern).ValueOrNull : null;
        var found = new AgeFindings(
            rebuilt, limits, double.IsFinite(spr) ? Of(status.SprOf) : null, odds with { Unreliable = odds.Unreliable || draws.Length < 0.5 * resampling.Draws || Warned("xsa-noisy-indices") }, outlook, Flips(withM), Flips(withTuning));

        var last = stock.Catch.Years - 1;
        result.Estimate("spr", found.Spr).Estimate("f", Of(s => s.MeanF(last, rebuilt.MeanAges)), Units.PerYear).Estimate("m", stock.Catch.AgesIn(rebuilt.MeanAges).Average(a => stock.Catch.M[last, a]), Units.PerYear);
        if (stock.Catch.IsMatrix && stock.SpawningBiomass(last) is not null)
        {
            result.Estimate("ssb", Of(s => s.SpawningBiomass(last)!.Value), rebuilt.Inputs.Mass).Estimate("ssb_over_highest", Of(AgeWords.ShareOfHighest));
            result.Figure("ssb_by_year", chart => chart.Y("ssb", rebuilt.Inputs.Mass).ByYear(stock, draws, (s, y) => s.SpawningBiomass(y)!.Value));
        }
        if (outlook is not null) result.Estimate("f_over_f_01", 1 / outlook.Multiplier01);
        if (stock.Catch.IsMatrix)
        {
            result.Table("years", Enumerable.Range(0, stock.Catch.Years)).Column("year", y => PopulationReport.Year(stock.Catch.YearOf(y))).Column("f", y => Of(s => s.MeanF(y, rebuilt.MeanAges)), Units.PerYear)
                .Column("ssb", y => Of(s => s.SpawningBiomass(y) ?? double.NaN), rebuilt.Inputs.Mass).Column("recruits", y => Of(s => s.Survivors[y, 0]), rebuilt.Inputs.Numbers);
            result.Figure("f_by_year", chart => chart.Y("f", Units.PerYear).ByYear(stock, draws, (s, y) => s.MeanF(y, rebuilt.MeanAges)));
        }
        result.Table("scenarios", cases).Column("assumption", c => c.Case).Column("f", c => c.Stock.MeanF(last, rebuilt.MeanAges), Units.PerYear)
            .Column("spr", c => status.SprOf(c.Stock)).Column("verdict", c => found.Spr is null ? null : limits.Judge(status.SprOf(c.Stock)));
        if (found.Spr is not null) Potential(found, draws.Length >= 20 ? sprs : []);
        result.Diagnosis = AgeWords.Diagnose(found, Warned);
        return new(EvidenceOf(found), result, ProspectsOf(found, draws));

        Estimate Of(Func<VirtualPopulation, double> part) => Estimate.FromDraws(part(stock), draws.Select(part));

        bool Flips((Phrase Case, VirtualPopulation? Stock)[] others) => double.IsFinite(spr) && Array.Exists(others, one => one.Stock is not null && limits.Judge(status.SprOf(one.Stock)) != limits.Judge(spr));
    }

    private Evidence EvidenceOf(AgeFindings found) => new(
        status.Xsa is null ? EvidenceKind.Vpa : EvidenceKind.Xsa, Sources.Ages | (status.Xsa is null ? 0 : Sources.IndexByAge), found.Spr?.Map(spr => spr / limits.Target),
        stock.Catch.IsMatrix && stock.Catch.YearOf(stock.Catch.Years - 1) is > 1000 and var year ? (int)year : null)
    { OwnOdds = found.Odds, Unreliable = found.Odds.Unreliable };

    private Prospects? ProspectsOf(AgeFindings found, VirtualPopulation[] draws)
    {
        return Stock(stock) is not { } central ? null : new(central, Prospects.Thin(draws, status.SprOf, Stock), limits.Overexploited, limits.Target, found.Spr is not null && found.Odds.Unreliable)
        {
            Catch = result.Steps[0].Find("yield"),
            Checks = stock.Catch.IsMatrix ? [Check.Note("measures-from-steady-state")] : [],
        };

        SteadyStock? Stock(VirtualPopulation population) => status.PatternOf(population) is { } pattern ? new(pattern, byLength: false) : null;
    }

    private bool Warned(string code) => result.Checks.Exists(check => check.Code == code && check.Level >= CheckLevel.Warning);

    private void Potential(AgeFindings found, double[] draws)
    {
        result.Check(Check.That(!found.FlipsWithM && !found.FlipsWithTuning, "verdict-holds-by-age"));
        if (!stock.Catch.HasPlusGroup) result.Check(Check.Note("last-age-extended", stock.Catch.Limits[^2]));
        if (draws.Length == 0) return;
        result.Figures.Insert(0, new("spr", chart => chart.SprDraws(draws, found.Spr!.Value, limits)));
    }
}

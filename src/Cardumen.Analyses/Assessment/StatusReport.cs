using Cardumen.Advice;
using Cardumen.Analyses.Advice;
using Cardumen.Growth;
using Cardumen.Lengths;
using Cardumen.Mortality;
using Cardumen.Numerics;
using Cardumen.Reports;
using Cardumen.Selectivity;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The stock's state under one growth curve and one estimator of M.</summary>
/// <param name="Counts">Whether that estimator applies to this stock.</param>
/// <param name="State">Null when M is above Z.</param>
internal sealed record Scenario(int Curve, VonBertalanffy Growth, string Estimator, double M, bool Counts, StockState? State);

internal sealed record YearStatus(int Year, Estimate Z, Estimate F, Estimate Spr, VerdictOdds Odds);

/// <summary>All that the diagnosis knows, before it is put into words.</summary>
/// <param name="Central">At the best value of every input.</param>
internal sealed record StockStatus(LengthFindings Found, SprLimits Limits, StockState Central, double ChanceOfMAboveZ, StatusDraws Draws, VerdictOdds Odds, Scenario[] Scenarios, YearStatus[] Years)
{
    public Estimate Of(Func<StockState, double> part) => Estimate.FromDraws(part(Central), Draws.States.Select(part));
}

/// <summary>Carries the uncertainty of the lengths, growth, M and maturity to the verdict, and reports it.</summary>
internal sealed class StatusReport(Request request, LengthFindings found, SprLimits limits)
{
    /// <summary>The log error of an assumed L50, which then runs from a half to nine tenths of L∞.</summary>
    private const double MaturityError = 0.15;

    private readonly ResultDocument result = request.Result;
    private readonly FittedStock best = found.Evidence.Best;

    public Line Write()
    {
        var (outside, resampling) = (Outside(), request.Resampling(1000));
        var draws = StatusDraws.Run(found.Evidence, outside, resampling with { Progress = request.Job.Progress?.Between(Chain.ShareOfWork, 1) });
        var m = found.Rates?.M ?? outside.M(best.Growth).Median;
        Scenario[] scenarios = [.. found.Evidence.Solutions.SelectMany((stock, curve) => Scenarios(stock, curve, outside))];

        // Without draws, the scenarios are all there is to count; one whose M is above Z is unfished.
        double[] sprs = draws.States.Count >= 20 ? [.. draws.States.Select(state => state.Spr)] : [.. scenarios.Where(s => s.Counts).Select(s => s.State?.Spr ?? 1)];
        if (draws.States.Count < 20) result.Check(Check.Warning("no-draws"));
        YearStatus[] years = [.. found.Evidence.Years.Select(year => InYear(year, m, outside, resampling with { Draws = Math.Min(resampling.Draws, 200), Progress = null }))];
        var status = new StockStatus(found, limits, outside.State(best, m), outside.M(best.Growth).ChanceAbove(best.Z), draws, VerdictOdds.From(sprs, limits), scenarios, years);

        result.Check(CrossChecks.Of(status, request));
        status = status with { Odds = status.Odds with { Unreliable = CrossChecks.Undermine(status, result.Checks) } };
        Estimates(status);
        StatusFigures.Add(status, result);
        result.Diagnosis = PlainWords.Diagnose(status, request);
        var year = found.Lengths.Measured.Samples.Samples.Max(sample => sample.Time?.Year) is > 1000 and var last ? last : (int?)null;
        var evidence = new Evidence(EvidenceKind.Lengths, Sources.Lengths, status.Of(s => s.Spr / limits.Target), year) { OwnOdds = status.Odds, Unreliable = status.Odds.Unreliable };
        return new(evidence, result, found.Rates is { F: > 0 } ? ProspectsOf(status, outside) : null);
    }

    private Prospects? ProspectsOf(StockStatus status, OutsideKnowledge outside)
    {
        return Stock(status.Central) is not { } central ? null : new(central, Prospects.Thin(status.Draws.States, state => state.Spr, Stock), limits.Overexploited, limits.Target, status.Odds.Unreliable)
        {
            LengthUnit = found.Lengths.Measured.Unit.Symbol(),
            Catch = result.Find("yield"),
        };

        SteadyStock? Stock(StockState state) => SteadyStock.Of(state, outside.Maturity(state.Stock.Growth), found.WeightExponent);
    }

    private YearStatus InYear(FittedYear year, double m, OutsideKnowledge outside, Resampling resampling)
    {
        var (central, states) = (outside.State(year.Stock, m), StatusDraws.InYear(year, found.Evidence, outside, resampling).States);
        return new(year.Year, Of(s => s.Stock.Z), Of(s => s.Rates.F), Of(s => s.Spr), VerdictOdds.From([.. states.Select(s => s.Spr)], limits));

        Estimate Of(Func<StockState, double> part) => Estimate.FromDraws(part(central), states.Select(part));
    }

    /// <summary>The formulas take the user's t0, not the time of year that lengths give.</summary>
    private NaturalMortality NaturalUnder(VonBertalanffy growth) => NaturalMortality.From(found.Natural.Life with { Growth = growth with { T0 = found.Natural.Life.Growth!.T0 } }).Value;

    private IEnumerable<Scenario> Scenarios(FittedStock stock, int curve, OutsideKnowledge outside)
    {
        var given = request.FindM(stock.Growth.K);
        return NaturalUnder(stock.Growth).Estimators.Where(e => e.M is not null && e.Applicability != Applicability.OtherTaxon).Select(e => (e.Id, M: e.M!.Value, Counts: given is null && e.Applicability == Applicability.Applies))
            .Concat(given is { } m ? [("given", m, true)] : [])
            .Select(e => new Scenario(curve, stock.Growth, e.Id, e.M, e.Counts, e.M <= stock.Z ? outside.State(stock, e.M) : null));
    }

    private OutsideKnowledge Outside()
    {
        var (m, ratio) = (request.Find(Life.M), request.Find(Life.MOverK));
        var error = (m ?? ratio) is null ? 0 : request.Get(Life.MCv);
        return new(M, growth => found.Maturity ?? Maturation.Usual(growth.Linf), found.Maturity is null ? MaturityError : request.Get(Life.L50Cv), found.WeightExponent);

        UncertainM M(VonBertalanffy growth) => (m ?? (ratio * growth.K)) is { } given ? new(given, error) : Estimated(NaturalUnder(growth));

        static UncertainM Estimated(NaturalMortality natural) => new(natural.M.Value, natural.LogSd);
    }

    private void Estimates(StockStatus status)
    {
        var unit = found.Lengths.Measured.Unit;
        result.Estimate("spr", status.Of(s => s.Spr)).Estimate("linf", Unless(Life.Linf, s => s.Stock.Growth.Linf), unit.Symbol()).Estimate("k", Unless(Life.K, s => s.Stock.Growth.K), Units.PerYear)
            .Estimate("phi_prime", request.Gave(Life.Linf) && request.Gave(Life.K) ? new(best.Growth.PhiPrime(unit)) : status.Of(s => s.Stock.Growth.PhiPrime(unit)))
            .Estimate("m", Unless(Life.M, s => s.Rates.M), Units.PerYear).Estimate("z", status.Of(s => s.Stock.Z), Units.PerYear);
        if (found.Rates is null)
        {
            result.Estimate("f", (double?)null, Units.PerYear).Estimate("exploitation_rate", (double?)null).Estimate("harvest_rate", (double?)null);
            return;
        }

        result.Estimate("f", status.Of(s => s.Rates.F), Units.PerYear).Estimate("exploitation_rate", status.Of(s => s.Rates.ExploitationRate)).Estimate("harvest_rate", status.Of(s => s.Rates.HarvestRate))
            .Estimate("f_over_f_01", status.Of(s => s.Rates.F / s.F01)).Estimate("relative_yield_per_recruit", status.Of(s => s.RelativeYieldPerRecruit))
            .Estimate("yield_share", status.Of(s => s.YieldShare)).Estimate("biomass_ratio", status.Of(s => s.BiomassRatio));
        var outlook = result.Steps.Find(step => step.Method == "yield.thompson-bell")?.Estimates ?? [];
        if (found.Lengths.CatchIsKnown && outlook.Find(e => e.Key == "biomass") is { Estimate.Value: var biomass } stock && outlook.Find(e => e.Key == "yield") is { } yield)
        {
            // The catch is known, so biomass varies as the inverse of the share of it that is caught.
            result.Estimates.Add(yield);
            result.Estimate("biomass", status.Of(s => biomass * status.Central.YieldOverBiomass / s.YieldOverBiomass), stock.Unit);
        }

        Estimate Unless(NumberSetting given, Func<StockState, double> part) => request.Find(given) is { } value ? new(value) : status.Of(part);
    }
}

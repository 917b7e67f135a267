using Cardumen.Integrated;
using Cardumen.Integrated.Diagnostics;
using Cardumen.Integrated.Simulation;
using Cardumen.Numerics;
using static Cardumen.Tests.Science.Integrated.IntegratedStocks;

namespace Cardumen.Tests.Science.Integrated;

/// <summary>Each check passes on a stock that suits the model, and fires on one that does not.</summary>
public class IntegratedDiagnosticsTests
{
    private static readonly IntegratedFit Sound = Sample().Fit();

    [Fact]
    public void A_stock_that_suits_the_model_passes_everything() => Assert.All(
        [.. Sound.Checks, .. FitResiduals.Of(Sound).Checks, .. Retrospective.Run(Sound).Checks, .. Jitter.Run(Sound, new(5)).Checks, .. Hindcast.Run(Sound).Checks, .. R0Profile.Run(Sound).Checks,
            .. FormComparison.Run(Sound, [AgeSelection.Normal]).Checks, .. SelfTest.Run(Sound, Plain, new(40)).Value.Checks],
        check => Assert.True(check.Level == CheckLevel.Pass, check.Code));

    [Fact]
    public void A_jump_in_catchability_shows_in_residuals_retrospective_hindcast_and_profile()
    {
        var fit = Sample(stock: new() { SigmaIndex = 0.1 }).WithIndices(y => y < 20 ? 1 : 4).Fit();
        Expect.Warns(FitResiduals.Of(fit).Checks, "integrated-index-runs");
        Expect.Warns(FitResiduals.Of(fit).Checks, "integrated-index-spread");
        Expect.Warns(Retrospective.Run(Sample().WithIndices(y => y < 28 ? 1 : 6).Fit()).Checks, "integrated-retrospective");
        Expect.Warns(Hindcast.Run(fit).Checks, "integrated-hindcast");
        Expect.Warns(R0Profile.Run(fit).Checks, "integrated-conflict");
    }

    [Fact]
    public void An_index_that_leaps_about_does_not_hide_one_that_is_badly_predicted()
    {
        // Errors of 0.6 over 0.2, and of 0.2 over 2. Pooled, they would give 0.8/2.2.
        var hindcast = new Hindcast([new("biomass", 2020, 1, Math.Exp(0.6), Math.Exp(0.2)), new("recruits", 2020, 1, Math.Exp(0.2), Math.Exp(2))]);
        Expect.Close((3 + 0.1) / 2, hindcast.Mase());
        Expect.Warns(hindcast.Checks, "integrated-hindcast");
    }

    [Fact]
    public void A_change_of_selectivity_shows_in_the_ages_until_it_is_modelled()
    {
        var blocks = Plain with { Selectivity = new(AgeSelection.Logistic) { Varying = [1], Blocks = [2010] } };
        var truth = Truth(blocks, stock: new() { SampleSize = 400 });
        truth = truth.Data.Fit(blocks with { Parameters = truth.Parameters.ToDictionary(p => p.Key, p => new ParameterChoice(p.Key.Name == "sel_dev" ? 0.6 : p.Value, false)) });
        var data = Observation.Of(truth);
        Expect.Warns(FitResiduals.Of(data.Fit()).Checks, "integrated-age-runs");
        Expect.Passes(FitResiduals.Of(data.Fit(blocks)).Checks, "integrated-age-runs");
    }

    [Fact]
    public void Overstated_samples_are_weighed_back_to_their_worth()
    {
        var fit = Sample().WithCatches((year, _) => year with { SampleSize = 20 * year.SampleSize }).Fit();
        Expect.Warns(FitResiduals.Of(fit).Checks, "integrated-age-weight");
        Assert.InRange(20 * Reweighting.Run(fit).Factors[0], 0.5, 2);
    }

    [Fact]
    public void A_dome_fitted_as_a_logistic_loses_biomass_and_is_caught()
    {
        var dome = Plain.With(AgeSelection.Normal);
        var (truth, stock) = (Truth(dome, stock: new() { SampleSize = 300 }), Sample(dome, stock: new() { SampleSize = 300 }).Fit());
        var comparison = FormComparison.Run(stock, [AgeSelection.Normal]);
        Expect.Warns(comparison.Checks, "integrated-better-form");
        Assert.Equal(AgeSelection.Normal, comparison.Forms[0].Form);
        Assert.True(stock.Terminal.Ssb < 0.8 * truth.Terminal.Ssb);
        Expect.Warns(SelfTest.Run(truth, Plain, new(20)).Value.Checks, "integrated-self-test");
    }

    [Fact]
    public void A_free_form_smoothed_into_a_parabola_has_a_parabolas_AIC()
    {
        var fit = Sample(Plain.With(AgeSelection.Normal)).Fit(Plain with { Selectivity = new(AgeSelection.Free) { Degree = 2 }, SigmaCurve = 0.0005 });
        var forms = FormComparison.Run(fit, [AgeSelection.Polynomial]).Forms;
        Assert.Equal(forms[0].Parameters, forms[1].Parameters, 0.05);
        Assert.Equal(forms[0].Aic.Value, forms[1].Aic.Value, 0.2);
    }

    [Fact]
    public void Forms_that_fit_a_mild_dome_alike_disagree_on_the_biomass() =>
        Expect.Warns(FormComparison.Run(Sample(Plain.With(AgeSelection.DoubleNormal)).WithCatches((year, _) => year with { SampleSize = 15 }).Fit(), Enum.GetValues<AgeSelection>()).Checks, "integrated-form-matters");

    [Fact]
    public void Spawners_that_no_fleet_sees_are_warned_of()
    {
        var narrow = Plain.With(AgeSelection.Normal);
        var truth = Truth(narrow);
        truth = truth.Data.Fit(narrow with { Parameters = truth.Parameters.ToDictionary(p => p.Key, p => new ParameterChoice(p.Key is { Name: "sel", Index: var k } ? Math.Log(k == "1" ? 3 : 1.2) : p.Value, false)) });
        Expect.Warns(Observation.Of(truth).Fit(narrow).Checks, "integrated-unseen-biomass");
        Expect.Warns(FormComparison.Run(Observation.Of(truth).Fit(), [AgeSelection.Normal]).Checks, "integrated-best-form-unseen");
    }

    [Fact]
    public void A_catch_in_the_wrong_unit_is_named() =>
        Expect.Warns(FitResiduals.Of(Sample().WithCatches((year, y) => y == 15 ? year with { Catch = year.Catch * 1000 } : year).Fit(Plain with { SigmaF = 0.2 })).Checks, "integrated-catch-missed");

    [Fact]
    public void A_fit_that_cannot_be_trusted_has_no_intervals_and_no_draws()
    {
        var untouched = Sample(stock: new() { PeakF = 0.011, SampleSize = 20 }).WithIndices(y => Math.Exp(0.05 * y)).Fit();
        var unpenalised = Sample().Fit(Plain with { Selectivity = new(AgeSelection.Free) { Varying = null }, SigmaWalk = 0 });
        Assert.Contains(untouched.Checks, check => check is { Code: "integrated-scale", Level: CheckLevel.Fail });
        Assert.All([untouched, unpenalised], fit => Assert.True(fit.Grade != FitGrade.Converged && fit.Years[^1].Ssb.Lower is null && fit.Draws(new(50)).Count == 0));
        Expect.Refuses(StockProjection.Run(untouched, [], new(HeldSteady.Effort, 1), 3), "integrated-unusable");
        Expect.Refuses(IntegratedPosterior.Sample(untouched, new(100)), "integrated-unusable");
    }

    [Fact]
    public void An_age_never_caught_sends_its_selectivity_to_a_bound()
    {
        var data = Sample();
        var fleet = data.Fleets[0];
        var fit = (data with { Fleets = [fleet with { Numbers = new(30, 10, (y, a) => a == 0 ? 0 : fleet.Numbers[y, a]) }] }).Fit(Plain.With(AgeSelection.Free));
        Assert.Equal(FitGrade.AtBound, fit.Grade);
        Expect.Warns(fit.Checks, "integrated-selectivity-bound");
    }

    [Fact]
    public void Missing_indices_and_a_wrong_sigma_are_warned_of()
    {
        Expect.Warns((Sample() with { Surveys = [] }).Fit().Checks, "integrated-no-index");
        Expect.Warns(Sample().Fit(Plain with { SigmaR = 0.2 }).Checks, "integrated-sigma-r");
    }

    [Fact]
    public void Jitter_tells_when_other_starts_do_better() =>
        Expect.Warns(new Jitter(Sample().Fit(Plain with { Parameters = new Dictionary<ParameterKey, ParameterChoice> { [new("log_R0")] = new(11, false) } }), Jitter.Run(Sound, new(3)).Trials).Checks, "integrated-jitter");
}

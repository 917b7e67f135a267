using System.Globalization;

namespace Cardumen.Tests.Analyses;

/// <summary>The integrated model against an implementation in TMB, within each case's tolerances.</summary>
public class IntegratedCaseTests
{
    public static TheoryData<string> Names =>
    [
        "sim-logistic", "sim-dome-double-logistic", "sim-dome-double-normal", "sim-dome-exponential-logistic", "sim-dome-free", "sim-dome-wrong-logistic", "sim-varying-double-logistic", "sim-varying-free",
        "north-sea-cod-separable", "north-sea-cod-unconstrained-dome", "north-sea-cod-varying", "north-sea-herring-varying",
    ];

    [ReferenceTheory]
    [MemberData(nameof(Names))]
    public void Objective_and_gradient_at_the_test_point(string name)
    {
        using var scratch = new Scratch();
        var one = new Case("integrated/" + name);
        var held = File.ReadLines(one.PathOf("parameters.csv")).Skip(1).Select(line => line.Split(',')).Select(cells => $"{cells[0]},{cells[1]},{cells[2]},0,{cells[5]}");
        var fit = Fit(one, "", scratch.Write("held.csv", string.Join('\n', held.Prepend("name,year,index,estimated,start"))));
        Assert.Equal((double)one.Expected["objective_at_test"], fit.Estimate("objective").Value, 1e-6);
        Assert.All(one.Expected["components_at_test"].AsObject().Zip(fit.Column("objective", "value")), part => Assert.Equal((double)part.First.Value, part.Second, 1e-6));
        Assert.All(one.Column("expected_parameters.csv", "gradient_at_test").Zip(fit.Column("parameters", "gradient")).Where(pair => !double.IsNaN(pair.First)), pair => Assert.Equal(pair.First, pair.Second, 1e-6 * Math.Max(1, Math.Abs(pair.First))));
    }

    [ReferenceTheory]
    [MemberData(nameof(Names))]
    public void Optimum_errors_and_reference_points(string name)
    {
        var one = new Case("integrated/" + name);
        var fit = Fit(one, "--quick", one.PathOf("parameters.csv"));
        AtOptimum(one, fit);
        var errors = one.Column("expected_parameters.csv", "se");
        Assert.All(one.Column("expected_parameters.csv", "optimum").Zip(fit.Column("parameters", "value"), errors).Where(row => row.Third > 0), row => Assert.Equal(row.First, row.Second, 0.02 * row.Third));
        Expect.AllClose(errors.Where(error => error > 0), fit.Column("parameters", "se").Where(error => error > 0), 0.01);
        Expect.AllClose(one.Column("expected_at_age.csv", "selectivity"), fit.Column("ages", "selectivity"), 0.002);

        var points = one.Expected["reference_points"];
        foreach (var (theirs, ours) in new[] { ("MSY", "msy"), ("F_msy", "f_msy"), ("Fbar_msy", "fbar_msy"), ("SSB_msy", "ssb_msy"), ("SSB_unfished", "ssb_unfished"), ("SSB_last_over_SSB_msy", "b_bmsy"), ("F_last_over_F_msy", "f_fmsy") })
        {
            Expect.Close(points[theirs], fit.Estimate(ours), 0.002);
        }
        foreach (var (theirs, ours) in new[] { ("F_0.1", "f01"), ("F_max", "f_max"), ("F_spr40", "f_spr40"), ("F_crash", "f_crash") })
        {
            Expect.Close(points[theirs], (double?)fit.Json["tables"]["reference_points"]["rows"].AsArray().FirstOrDefault(row => (string)row["point"] == ours)?["f_apical"], 0.002);
        }
        Assert.Equal(name.EndsWith("unconstrained-dome", StringComparison.Ordinal) ? "warning" : "pass", fit.Level("integrated-unseen-biomass"));
    }

    [ReferenceTheory]
    [MemberData(nameof(Names))]
    public void The_programs_own_start_reaches_the_optimum(string name)
    {
        var one = new Case("integrated/" + name);
        var steepness = name == "sim-logistic" ? "" : FormattableString.Invariant($"--steepness {(double)one.Expected["h"]}");
        var lastFree = one.Column("at_age.csv", "age")[0] + File.ReadLines(one.PathOf("parameters.csv")).Count(line => line.StartsWith("sel,", StringComparison.Ordinal)) - 1;
        AtOptimum(one, Fit(one, $"--quick {steepness} {((string)one.Json["settings"]["selectivity"] == "free" ? $"--flat-from {lastFree}" : "")}"));
    }

    [ReferenceTheory]
    [MemberData(nameof(Names))]
    public void The_cases_folder_is_fitted_as_it_stands(string name)
    {
        var one = new Case("integrated/" + name);
        AtOptimum(one, Command.Result(Line(one) + "--quick", one.PathOf("")));
    }

    [ReferenceTheory]
    [InlineData("sim-logistic")]
    [InlineData("sim-varying-free")]
    [InlineData("north-sea-cod-separable")]
    public void Mohns_rho(string name)
    {
        var one = new Case("integrated/" + name);
        var fit = Fit(one, "", one.PathOf("parameters.csv"));
        foreach (var (theirs, ours) in new[] { ("ssb", "ssb"), ("fbar", "f"), ("recruits", "recruits") }) Assert.Equal((double)one.Expected["mohn_rho"][theirs], fit.Estimate("mohn_rho_" + ours).Value, 0.002);
    }

    [ReferenceFact]
    public void Parameters_written_for_another_form_leave_the_default_form_free_to_settle() =>
        Assert.NotNull(Command.Result("integrated fit --quick", new Case("integrated/north-sea-cod-separable").PathOf("")).Estimate("ssb", "lower"));

    [ReferenceFact]
    public void The_comparison_finds_the_dome_that_made_the_data()
    {
        var compared = Command.Result("integrated compare --initial-state unfished --sigma-r 0.5 --steepness 0.7", Tables(new("integrated/sim-dome-wrong-logistic")));
        var rows = compared.Json["tables"]["forms"]["rows"].AsArray();
        Assert.Equal(("double_normal", "warning"), ((string)rows[0]["form"], compared.Level("integrated-better-form")));
        foreach (var (form, name) in new[] { ("logistic", "wrong-logistic"), ("double_logistic", "double-logistic"), ("double_normal", "double-normal"), ("exponential_logistic", "exponential-logistic") })
        {
            Assert.Equal((double)new Case("integrated/sim-dome-" + name).Expected["objective_at_optimum"], (double)rows.Single(row => (string)row["form"] == form)["objective"], 1e-4);
        }
    }

    [ReferenceTheory]
    [InlineData("cod", "")]
    [InlineData("herring", "--sigma-f 0.4")]
    [InlineData("herring", "--sigma-f 0.4 --survey-compositions")]
    public void Lowestoft_files_with_the_defaults_follow_SAMs_spawning_biomass(string stock, string options)
    {
        var one = new Case("integrated/lowestoft-north-sea-" + stock);
        var fit = Command.Result($"integrated fit --quick {options}", Directory.GetFiles(one.PathOf(""), "*.dat"));
        var (ours, sam) = (fit.Column("years", "ssb"), one.Column("sam_estimates.csv", "ssb"));
        Assert.NotNull(fit.Estimate("ssb", "lower"));
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(ours.Select(value => Math.Log(value)), sam.Take(ours.Length).Select(value => Math.Log(value))), 0.9, 1);
    }

    private static string[] Tables(Case one) => Array.ConvertAll(["at_age.csv", "catch.csv", "series.csv", "indices.csv"], one.PathOf);

    private static Command Fit(Case one, string options, params string[] more) => Command.Result(Line(one) + options, [.. Tables(one), .. more]);

    private static string Line(Case one)
    {
        var set = one.Json["settings"];
        return string.Create(CultureInfo.InvariantCulture, $"integrated fit --selectivity {set["selectivity"]} --initial-state {set["initial_state"]} --fbar {set["fbar_ages"][0]}-{set["fbar_ages"][1]} --bootstrap 0 ")
            + string.Concat(((string[])["r", "walk", "curve", "f"]).Select(key => $"--sigma-{key} {set["sigma_" + key]} ")) + (set["varying"].AsArray().Count > 0 ? $"--varying {string.Join(',', set["varying"].AsArray())} " : "");
    }

    private static void AtOptimum(Case one, Command fit)
    {
        Assert.Equal((double)one.Expected["objective_at_optimum"], fit.Estimate("objective").Value, 1e-4);
        foreach (var (theirs, ours) in new[] { ("ssb", "ssb"), ("fbar", "f"), ("recruits", "recruits") })
        {
            Expect.AllClose(one.Column("expected_series.csv", theirs), fit.Column("years", ours), 0.002);
            Expect.AllClose(one.Column("expected_series.csv", "se_log_" + theirs), fit.Column("years", ours + "_upper").Zip(fit.Column("years", ours), (upper, value) => Math.Log(upper / value) / 1.959964), 0.01);
        }
    }
}

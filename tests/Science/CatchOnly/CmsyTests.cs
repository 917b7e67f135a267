using Cardumen.CatchOnly;
using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.Tests.Science.CatchOnly;

public class CmsyTests
{
    private static readonly CmsyOptions Medium = new() { Resilience = Resilience.Medium };

    /// <summary>A Schaefer stock with MSY = 100, fished down and then eased, and its depletion in each year.</summary>
    internal static (CatchSeries Series, double[] Depletion) Known(double unit = 1)
    {
        var (biomass, catches, depletion) = (1000.0, new double?[40], new double[40]);
        for (var t = 0; t < 40; t++)
        {
            var caught = biomass * (t < 25 ? 0.02 + (0.013 * t) : 0.18);
            (catches[t], depletion[t], biomass) = (unit * caught, biomass / 1000, biomass + (0.4 * biomass * (1 - (biomass / 1000))) - caught);
        }
        return (CatchSeries.Create(1980, catches, indices: [new("survey", [.. depletion.Select(x => (double?)(20 * x))])]).Value, depletion);
    }

    [ReferenceTheory]
    [InlineData("cmsy-2017-mediterranean", "2017")]
    [InlineData("cmsy-2019-northeast-atlantic", "2019")]
    public void Matches_the_authors_programs(string name, string variant)
    {
        var reference = new Case("catch-only/" + name);
        using var scratch = new Scratch();
        var catches = scratch.Write("catch.csv", string.Join('\n', File.ReadLines(reference.PathOf("catch.csv")).Select(line => string.Join(',', line.Split(',')[..4]))));
        foreach (var (stock, expected) in reference.Expected.AsObject())
        {
            var (run, tolerance, priors) = (Command.Result($"catch cmsy --variant {variant} --stock {stock}", catches, reference.PathOf("id.csv")), reference.Json["tolerance"]["by_stock"][stock], expected["priors"]);
            foreach (var (theirs, ours) in new[] { ("r", "r"), ("k", "carrying_capacity"), ("MSY", "msy"), ("B_Bmsy_last", "b_bmsy"), ("F_Fmsy_last", "f_fmsy") })
            {
                Expect.Close(expected[theirs]["mean"], run.Estimate(ours), (double)tolerance[theirs]);
            }
            string[] ranges = ["r", "first_year", "intermediate", "last_year"];
            Expect.AllClose(priors["k"], [run.Estimate("carrying_capacity_prior", "lower").Value, run.Estimate("carrying_capacity_prior", "upper").Value], 1e-4);
            Expect.AllClose(ranges.Select(range => (double)priors[range][0]), run.Column("priors", "lower"), 1e-4);
            Expect.AllClose(ranges.Select(range => (double)priors[range][1]), run.Column("priors", "upper"), 1e-4);
            Assert.Equal((int)priors["intermediate_year"], run.Column("priors", "year")[2]);
            Expect.AllClose(AssessedStocks.Rows(reference, "expected-series.csv").Where(cells => cells[0] == stock).Select(cells => AssessedStocks.Number(cells[2]).Value), run.Column("years", "smoothed_catch"), 1e-4);
            // A check on the runs themselves, which the priors do not fix.
            Assert.InRange(run.Estimate("viable_trajectories").Value, 0.85 * (int)expected["viable_trajectories_range"][0], 1.15 * (int)expected["viable_trajectories_range"][1]);
        }
    }

    [ReferenceFact]
    public void The_default_priors_are_the_authors()
    {
        var differing = AssessedStocks.Rows(new("catch-only/cmsy-default-priors"), "expected-priors.csv").Where(cells =>
        {
            var (stock, variant) = (AssessedStocks.Named(cells[0]), cells[1] == "2019" ? CmsyVariant.Cmsy2019 : CmsyVariant.Cmsy2017);
            var history = CatchHistory.Of(stock.Series).Value;
            var p = CmsyPriors.For(history, Cmsy.Smooth(history, variant), new() { Variant = variant, Resilience = stock.Resilience });
            double[] ours = [p.R.From, p.R.To, p.K.From, p.K.To, p.FirstDepletion.From, p.FirstDepletion.To, p.IntermediateYear, p.IntermediateDepletion.From, p.IntermediateDepletion.To, p.LastDepletion.From, p.LastDepletion.To];
            return ours.Zip(cells[2..], (got, want) => Math.Abs((got / AssessedStocks.Number(want).Value) - 1)).Max() > 1e-6;
        });
        Assert.Equal("", string.Join(' ', differing.Select(cells => $"{cells[0]}/{cells[1]}")));
    }

    [Theory]
    [InlineData(CmsyVariant.Cmsy2019)]
    [InlineData(CmsyVariant.Cmsy2017)]
    [InlineData(CmsyVariant.CatchMsy2013)]
    public void Finds_a_known_MSY_in_any_unit_and_on_any_threads(CmsyVariant variant)
    {
        var options = Medium with { Variant = variant, FirstDepletion = new(0.8, 1), IntermediateYear = 2005, IntermediateDepletion = new(0.1, 0.5), LastDepletion = new(0.3, 0.7) };
        var (tonnes, kilograms) = (Cmsy.Run(Known().Series, options, new(0) { Threads = 1 }).Value, Cmsy.Run(Known(1000).Series, options, new(0) { Threads = 3 }).Value);
        Expect.Close(100, tonnes.Msy.Value, 0.1);
        Assert.InRange(0.02, tonnes.Catchability(Known().Series.Indices[0]).Value / 1.6, tonnes.Catchability(Known().Series.Indices[0]).Value * 1.6);
        Assert.Equal(tonnes.Years.Select(year => year.Depletion), kilograms.Years.Select(year => year.Depletion));
        Expect.Close(1000 * tonnes.Msy.Value, kilograms.Msy.Value, 1e-9);
    }

    /// <summary>By hand: 0.2 + 0.5·0.8·0.2·0.8 − 0.01 = 0.254, and then 0.254 + 0.5·0.254·0.746 − 0.1 = 0.248742.</summary>
    [Fact]
    public void Without_error_a_run_is_the_Schaefer_model()
    {
        var runs = new CmsyRuns(new([1, 10], [new(0, 1), new(0, 1), new(0, 0.3)], [0.2, 0.9], 1, 0, 0, 0.25), new RandomStream(1));
        var (paths, kept) = (runs.NewPaths(), new int[2]);
        Assert.Equal(1, runs.Run(0.5, 100, 7, paths, kept));
        Expect.AllClose([0.2, 0.254, 0.248742], Enumerable.Range(0, 3).Select(t => (double)runs.Depletion(paths, t, kept[0])), 1e-5);
    }

    [Fact]
    public void Doubtful_histories_are_flagged()
    {
        var rising = Cmsy.Run(CatchSeries.Create(2000, Enumerable.Range(0, 10).Select(t => (double?)(100 + t))).Value, Medium, new(2000)).Value;
        Assert.All(["catch-only-error-cmsy", "status-repeats-prior", "catch-series-length", "catch-past-peak", "catch-contrast"], code => Expect.Warns(rising.Checks, code));

        var clash = Medium with { IntermediateYear = 2018, IntermediateDepletion = new(0.01, 0.05), LastDepletion = new(0.8, 0.9) };
        Assert.All(["cmsy-errors-doubled", "cmsy-intermediate-dropped"], code => Expect.Warns(Cmsy.Run(Known().Series, clash, new(1000)).Value.Checks, code));
        Expect.Refuses(Cmsy.Run(Known().Series, clash with { Variant = CmsyVariant.Cmsy2017 }, new(1000)), "cmsy-no-viable");
        Expect.Warns(Cmsy.Run(Known().Series, Medium with { Variant = CmsyVariant.CatchMsy2013 }, new(300)).Value.Checks, "cmsy-viable");
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refuses(Cmsy.Run(Known().Series, new()), "option-needs-resilience");
        Expect.Refuses(Cmsy.Run(Known().Series, Medium with { LastDepletion = new(20, 60) }), "cmsy-range");
        Expect.Refuses(Cmsy.Run(Known().Series, Medium with { IntermediateYear = 1900 }), "cmsy-year");
        Expect.Refuses(Cmsy.Run(Known().Series.Between(1980, 1984).Value, Medium), "catch-only-too-short");
    }
}

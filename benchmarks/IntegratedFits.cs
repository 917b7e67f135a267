using System.Diagnostics;
using System.Text.Json.Nodes;
using Cardumen.Analyses.Catalogue;
using Cardumen.Analyses.Integrated;
using Cardumen.Analyses.Projects;
using Cardumen.Integrated;
using Cardumen.Integrated.Diagnostics;
using Cardumen.Integrated.Model;
using Cardumen.Integrated.Simulation;
using Cardumen.Numerics;

namespace Cardumen.Benchmarks;

/// <summary>
/// The integrated model beside the same objective in TMB, whose built library SCAA_DLL names. Warm times are of the processor, on one thread,
/// from the case's starting values. With "growth", how a fit's time grows with its parameters.
/// </summary>
internal sealed class IntegratedFits() : Benchmark("integrated")
{
    private static readonly Resampling OneThread = new(0) { Threads = 1 };

    public override void Run(string[] args)
    {
        if (args is ["growth"])
        {
            Growth();
            return;
        }
        Header("Case", "Parameters", "Gradient µs", "TMB µs", "Fit and errors ms", "TMB ms", "Five peels ms, 1 thread", "All threads", "Command s, --quick", "Whole command s", "MB");
        foreach (var (name, options) in new[] { ("sim-logistic", "--selectivity logistic"), ("sim-varying-free", "--selectivity free --varying all --sigma-curve 0.3") })
        {
            var folder = Path.Combine(Reference, "integrated", name);
            string[] files = [.. ((string[])["at_age", "catch", "series", "indices", "parameters"]).Select(file => Path.Combine(folder, file + ".csv"))];
            string[] words = $"{options} --initial-state unfished --fbar 4-8 --sigma-r 0.5".Split(' '), command = ["integrated", "fit", .. files, .. words, "--json"];
            var fit = Read(files, words);
            var (model, gradient) = (new ModelObjective(fit.Layout), new double[fit.Point.Length]);
            var (fitting, evaluation) = (Warm(() => IntegratedFit.Run(fit.Data, fit.Options, OneThread)), Warm(() => model.Evaluate(fit.Point, gradient), batch: 200));
            var alone = IntegratedFit.Run(fit.Data, fit.Options, OneThread).Value;
            var (serial, parallel) = (Elapsed(() => Retrospective.Run(alone)), Elapsed(() => Retrospective.Run(fit)));
            var (quick, whole) = (Measure(3, Command, [.. command, "--quick", "--bootstrap", "0"]), Measure(3, Command, command));
            var peer = JsonNode.Parse(Measure(1, "Rscript", Path.Combine(Reference, "..", "peers", "run_scaa.R"), folder).Output)!;
            Row(name, fit.EstimatedParameters, $"{1e6 * evaluation:0.0}", $"{1e6 * (double)peer["objective_and_gradient_s"]!:0}", $"{1e3 * fitting:0.0}", $"{1e3 * ((double)peer["nlminb_s"]! + (double)peer["sdreport_s"]!):0}",
                $"{1e3 * serial:0}", $"{1e3 * parallel:0}", $"{quick.Seconds:0.00}", $"{whole.Seconds:0.00}", $"{whole.Megabytes:0}");
        }
    }

    private static IntegratedFit Read(string[] files, string[] words)
    {
        var (method, choices) = (new IntegratedFitMethod(), new Choices());
        foreach (var pair in words.Chunk(2)) choices.Add(method.Settings.First(setting => setting.Option == pair[0]), method.Settings.First(setting => setting.Option == pair[0]).Parse(pair[1]));
        return FittedModel.Of(new(new(Project.Open(files, [], () => Stream.Null).Value), method, choices)).Fit;
    }

    private static void Growth()
    {
        Header("Years", "Ages", "Parameters", "Gradient µs", "Fit and errors s", "Grade", "Peak MB");
        var options = new IntegratedOptions { Selectivity = new(AgeSelection.Free) { Varying = null }, SigmaWalk = 0.03, SigmaCurve = 0.3, Steepness = 0.75, InitialState = InitialState.Unfished };
        foreach (var (years, ages) in new[] { (40, 12), (40, 12), (80, 12), (100, 20), (220, 24) })
        {
            var data = Observation.Of(new KnownStock { Years = years, Ages = ages, M = 2.5 / ages, PeakF = 4.0 / ages }.Realise(options).Value);
            var clock = Stopwatch.StartNew();
            var fit = IntegratedFit.Run(data, options).Value;
            var (seconds, model, gradient) = (clock.Elapsed.TotalSeconds, new ModelObjective(fit.Layout), new double[fit.Point.Length]);
            Row(years, ages, fit.EstimatedParameters, $"{1e6 * Elapsed(() => model.Evaluate(fit.Point, gradient)):0}", $"{seconds:0.00}", fit.Grade, Process.GetCurrentProcess().PeakWorkingSet64 >> 20);
        }
    }

    private static double Elapsed(Action work) => Enumerable.Range(0, 7).Select(_ =>
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }).Order().ElementAt(3);

    private static double Warm(Action work, int batch = 1)
    {
        Repeat(TimeSpan.FromSeconds(2.5));
        return Repeat(TimeSpan.FromSeconds(1));

        double Repeat(TimeSpan duration)
        {
            var (clock, before, runs) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime, 0);
            for (; clock.Elapsed < duration; runs += batch)
            {
                for (var i = 0; i < batch; i++) work();
            }
            return (Environment.CpuUsage.TotalTime - before).TotalSeconds / runs;
        }
    }
}

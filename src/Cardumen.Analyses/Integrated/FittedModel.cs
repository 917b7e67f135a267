using Cardumen.Analyses.Cohorts;
using Cardumen.Data;
using Cardumen.Data.AtAge;
using Cardumen.Integrated;
using Cardumen.Integrated.Diagnostics;
using Cardumen.Integrated.Model;
using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Analyses.Integrated;

/// <summary>The integrated model fitted to the user's files, as every method of its area starts.</summary>
/// <param name="Numbers">The unit of its numbers; null if the files do not say.</param>
/// <param name="Mass">Likewise, of its biomass and catch.</param>
internal sealed record FittedModel(IntegratedFit Fit, string? Numbers, string? Mass)
{
    private static readonly FlagSetting Reweight = new("reweight");

    public static Setting[] Settings =>
        [.. ModelSettings.All, FleetInputs.SigmaCatch, FleetInputs.SampleSize, SurveyInputs.SigmaIndex, SurveyInputs.Unit, SurveyInputs.AsCompositions, SurveyInputs.SampleSize, Reweight, .. AgeInputs.ModelSettings];

    /// <summary>The stock's last year as it might be; none until a method asks.</summary>
    public IReadOnlyList<TerminalStock> Draws { get; init; } = [];

    /// <summary>B/Bmsy and F/Fmsy of each draw that has an MSY.</summary>
    public IEnumerable<(double B, double F)> KobeDraws => Draws.Where(draw => draw.Msy is not null).Select(draw => (draw.Ssb / draw.Msy!.Ssb, draw.ApicalF / draw.Msy.F));

    /// <summary>Whether the draws are from the posterior.</summary>
    public bool IsSampled { get; init; }

    /// <summary>A quantity of the last year with its interval: at the optimum, or the posterior's median.</summary>
    public Estimate? Spread(Func<TerminalStock, double?> quantity)
    {
        double[] draws = [.. Draws.Select(quantity).OfType<double>()];
        return (IsSampled && draws.Length > 0 ? draws.Median() : quantity(Fit.Terminal)) is { } value ? Estimate.FromDraws(value, draws) : null;
    }

    /// <summary>What the years are measured against; null without an MSY.</summary>
    public (double Ssb, double MeanF, double Yield)? Msy() =>
        Fit.IsUsable && Spread(one => one.Msy?.Ssb) is { } ssb ? (ssb.Value, Spread(one => one.Msy?.MeanF)!.Value, Spread(one => one.Msy?.Yield)!.Value) : null;

    public Estimate Steepness() => IsSampled && Fit.Layout.Estimated.Contains(ModelLayout.LogitH) ? Spread(one => Cardumen.Integrated.Model.Steepness.Of(one.Values[one.Summary.LogitH]))! : Fit.Steepness;

    public Estimate R0() => IsSampled && Fit.Layout.Estimated.Contains(ModelLayout.LogR0) ? Spread(one => Math.Exp(one.Values[one.Summary.LogR0]))! : Fit.R0;

    public static Setting[] Requires(DataSet data) => [.. AgeInputs.Requires(data), .. AgeInputs.Gives(data, Quantity.Maturity) ? [] : (Setting[])[AgeInputs.MaturityAge]];

    public static FittedModel Of(Request request)
    {
        var (ages, result) = (AgeInputs.ReadForModel(request), request.Result);
        var caught = ages.Catch;
        if (caught.Years < IntegratedData.FewestYears) throw Problem.BadInput("integrated-too-few-years", caught.Years, IntegratedData.FewestYears).Raise();
        if (caught.Step != 1 || !double.IsInteger(caught.Limits[0]) || !double.IsInteger(caught.FirstYear!.Value)) throw Problem.BadInput("integrated-not-yearly").Raise();
        var weight = caught.StockWeight ?? caught.CatchWeight ?? throw Problem.BadInput("integrated-needs-weights").Raise();
        var fleets = new FleetInputs(request, ages);
        var data = new IntegratedData((int)caught.FirstYear.Value, (int)caught.Limits[0], caught.M, weight, caught.Maturity ?? throw Problem.BadInput("integrated-needs-maturity").Raise(), fleets.Fleets, [])
        {
            FBeforeSpawning = caught.FBeforeSpawning,
            MBeforeSpawning = caught.MBeforeSpawning,
        };
        data = data with { Surveys = new SurveyInputs(request, ages, data).Read() };

        var choosing = new DataSet([.. request.Job.Data.Files.Select(file => file.With(file.Tables.Where(table => ModelParametersKind.Chooses(table.Table))))]);
        var rows = choosing.Read(DataKind.ModelParameters) is { } reading ? (IReadOnlyList<ParameterRow>)request.Record(reading) : [];
        var work = new Resampling(0) { Threads = request.Job.Threads, Cancellation = request.Job.Cancellation };
        var outcome = Outcome.Of(() => IntegratedFit.Run(data, WithParameters(request, data, rows), work).Value);
        var fit = outcome.Problem switch
        {
            { Code: "integrated-year-without-catch", Values: [int year] } problem => throw (problem with { Place = fleets.PlaceOfMissing(year) }).Raise(),
            { Code: "integrated-mature-recruits" or "integrated-no-spawners", Values: [int year] } problem => throw (problem with { Place = ages.Tables.PlaceOf(Quantity.Maturity, year) }).Raise(),
            _ => Fallbacks.Apply(outcome.Value, request),
        };
        if (fit.IsUsable && request.Get(Reweight) && Reweighting.Run(fit) is var weighted)
        {
            fit = weighted.Fit;
            result.Check(Check.Note("integrated-reweighted", [weighted.Factors]));
        }
        string[] assumed = [.. ((Setting[])[FleetInputs.SigmaCatch, FleetInputs.SampleSize, SurveyInputs.SigmaIndex, SurveyInputs.SampleSize]).Where(one => result.Settings.ContainsKey(one.Key) && !request.Gave(one)).Select(one => FormattableString.Invariant($"{one.Option} {one.Default}"))];
        if (assumed.Length > 0) result.Check(Check.Note("integrated-errors-assumed", [assumed]));
        result.Estimate("objective", fit.Objective).Check([.. fit.Checks, Check.Note("integrated-mean-f", fit.Options.MeanFAgesOf(data))]);
        return new(fit, fleets.Numbers, fleets.Mass);
    }

    public static object NameOf(string gear) => gear.Length > 0 ? new Phrase("common.as-is", gear) : new Phrase("integrated-words.fishery");

    /// <summary>The free form has as many ages as the table has rows of "sel". Rows that were written for another form are set aside.</summary>
    private static IntegratedOptions WithParameters(Request request, IntegratedData data, IReadOnlyList<ParameterRow> rows)
    {
        int[] listed = [.. rows.Where(row => row.Key is { Name: "sel", Gear: "" }).Select(row => int.TryParse(row.Key.Index, out var number) ? number : 0).Order()];
        var isWhole = listed.Length > 1 && listed.SequenceEqual(Enumerable.Range(1, listed.Length));
        var isForFree = isWhole && request.Get(ModelSettings.Form) == AgeSelection.Free && rows.Any(row => row.Key.Name == "sel" && !row.Choice.Estimated);
        var options = ModelSettings.Read(request, data, isForFree ? data.FirstAge + listed.Length - 1 : null);
        if (rows.Count == 0) return options;
        if ((data.Validate() ?? options.Validate(data)) is { } problem) throw problem.Raise();

        var layout = new ModelLayout(data, options with { SigmaF = 1 });
        var (known, otherForm) = (layout.Keys.ToHashSet(), isWhole && (listed.Length > layout.Fleets[0].Count || (layout.Fleets[0].Form is null && !isForFree)));
        if (rows.FirstOrDefault(row => row.Key.Name is not ("sel" or "sel_dev" or "log_q") && !known.Contains(row.Key) && !request.Gave(AgeInputs.CatchYears) && !request.Gave(AgeInputs.PlusAge)) is { } stray)
        {
            throw Problem.BadInput("integrated-no-such-parameter", [FitGrading.Names([stray.Key])]).At(stray.Place).Raise();
        }
        var used = rows.ToLookup(row => known.Contains(row.Key) && !(otherForm && row.Key.Name is "sel" or "sel_dev"));
        if (used[false].Any()) request.Result.Check(Check.Warning("integrated-parameters-unused", used[false].Count(), FitGrading.Names(used[false].Select(row => row.Key))));
        if (isForFree && layout.Fleets[0].Count < data.Ages) request.Result.Check(Check.Note("integrated-flat-from", data.FirstAge + layout.Fleets[0].Count - 1));
        return options with { Parameters = used[true].ToDictionary(row => row.Key, row => row.Choice) };
    }
}

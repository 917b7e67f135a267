using Cardumen.Data;
using Cardumen.Data.Cells;
using Cardumen.Lengths;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>A pilot survey turned into a design: for each chosen species, its total catch and its mean size, as far as the pilot has them.</summary>
internal sealed class PilotDesign
{
    public static readonly TextSetting Species = new("species", "NAME");
    public static readonly ChoiceSetting<SizeScale> Scale = new("scale", SizeScale.Log10);

    private const int MostFish = 200;
    private const int MostBoats = 40;

    /// <summary>The variance among boats, over that among fish, below which a pilot cannot tell it from none: the optimum would then run away.</summary>
    private const double LeastAmongBoats = 0.02;

    private static readonly ChoiceSetting<SizeVariable> Variable = new("variable");

    private readonly Request request;
    private readonly SurveyFrame frame;

    public PilotDesign(Request request)
    {
        (this.request, Survey) = (request, FieldSurvey.Read(request));
        frame = new(request, Survey);
        var strata = frame.AsPilot();
        SiteVisit[] all = [.. strata.SelectMany(stratum => stratum.Visits)];
        if (strata.Length > 1 && strata.Where(stratum => stratum.Visits.Count < 2).Select(stratum => stratum.Name).ToArray() is [_, ..] thin) request.Result.Check(Check.Warning("pilot-borrowed", [thin]));
        Strata = [.. strata.Select(stratum => stratum.Visits.Count < 2 ? stratum with { Visits = all } : stratum)];
        Amounts = [.. strata.SelectMany(stratum => stratum.Catches).GroupBy(one => one.Species, (name, lots) => (name, lots.Sum(one => Survey.HasCatch ? one.Weight : one.Fish.Count))).OrderByDescending(one => one.Item2)];
        if (Amounts is not [{ Amount: > 0 }, ..]) throw Problem.BadInput("survey-no-trips").Raise();
        Visits = all;
    }

    public enum SizeScale
    {
        Log10,
        Plain,
    }

    private enum SizeVariable
    {
        Length,
        Weight,
    }

    public static Setting[] Settings => [Species, .. DesignSettings.All, Variable, Scale, SurveyFrame.Days, FieldSurvey.Mend];

    public FieldSurvey Survey { get; }

    public SurveyStratum[] Strata { get; }

    public SiteVisit[] Visits { get; }

    /// <summary>The kilograms of each species, or else its fish, most first.</summary>
    public (string Species, double Amount)[] Amounts { get; }

    public string SizeUnit => ByLength ? Survey.Unit!.Value.Symbol() : "g";

    private bool ByLength => Survey.Unit is not null && request.Find(Variable) != SizeVariable.Weight;

    /// <summary>The annex's optimum, as a number that can be measured.</summary>
    public static int FishFor(Request request, IEnumerable<NestedAnova> analyses, SamplingCosts costs)
    {
        if (request.Find(DesignSettings.Fish) is { } given) return given;
        var (best, most) = (analyses.Select(anova => anova.BestFish(costs)).DefaultIfEmpty().Max(), Math.Min(MostFish, Math.Sqrt(costs.Boat / (costs.Fish * LeastAmongBoats))));
        var fish = best > 0 ? (int)Math.Max(2, Math.Round(Math.Min(best, most))) : 0;
        if (best > most) request.Result.Check(Check.Note("design-fish-capped", fish));
        return fish;
    }

    public static int[] BoatsFor(Request request, double most = MostBoats) => request.Find(DesignSettings.Boats) is { } given ? [given] : [.. Enumerable.Range(2, (int)Math.Clamp(most, 2, MostBoats) - 1)];

    /// <summary>The species that the user names, or null.</summary>
    public string[]? Named() => request.Find(Species)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(name =>
        Array.Find(Amounts, one => Words.Same(one.Species, name)).Species ?? throw Spelling.Unknown("pilot-species-unknown", name, Amounts.Select(one => one.Species)).Raise()).Distinct().ToArray() is [_, ..] some ? some : null;

    /// <summary>Null if the species was not measured.</summary>
    public Outcome<NestedAnova>? Analyse(string species, IEnumerable<SiteVisit> visits)
    {
        var (byLength, log) = (ByLength, request.Get(Scale) == SizeScale.Log10);
        double[][][] sizes = [.. visits.Select(visit => visit.Trips.Select(trip => trip.Catches.Where(one => one.Species == species).SelectMany(one => one.Fish)
            .Select(fish => byLength ? fish.Length : fish.Weight).Where(size => size > 0).Select(size => log ? Math.Log10(size) : size).ToArray()).ToArray())];
        return sizes.Any(visit => visit.Any(trip => trip.Length > 0)) ? NestedAnova.Run(sizes) : null;
    }

    public SurveyDesign Design(string[] species, SamplingCosts costs, DesignGoal goal)
    {
        var (result, targets, sized) = (request.Result, new List<DesignTarget>(), new List<(NestedAnova Anova, double Present)>());
        var components = new List<(string Species, string Stratum, NestedAnova Anova)>();
        foreach (var name in species)
        {
            if (Survey.HasCatch) targets.Add(DesignTarget.OfCatch(Strata, name).Value);
            if (Analyse(name, Visits) is not { } pooled) continue;
            if (!pooled.Succeeded && Survey.HasCatch)
            {
                result.Check(Check.Warning("pilot-sizes-unused", name, pooled.Problem));
                continue;
            }
            (NestedAnova Anova, double Weight, double Present)[] strata = [.. Strata.Select(stratum => (
                Strata.Length > 1 && Analyse(name, stratum.Visits)?.ValueOrNull is { Sites.Degrees: >= 3 } own ? own : pooled.Value, WeightOf(name, stratum), Present(name, stratum.Visits)))];
            targets.Add(DesignTarget.OfMeanSize(strata, name, request.Get(Scale) == SizeScale.Log10 ? null : pooled.Value.Mean));
            components.AddRange(Strata.Zip(strata).Where(pair => pair.Second.Weight > 0).Select(pair => (name, pair.First.Name, pair.Second.Anova)));
            sized.Add((pooled.Value, Present(name, Visits)));
        }
        if (targets.Count == 0) throw Problem.BadInput("anova-no-replicates").Raise();

        // Fish are measured only from the trips that landed them, once for each species.
        var design = SurveyDesign.Run(targets, new(
            [.. Strata.Select(stratum => Survey.HasCatch || Survey.Frame is not null ? stratum.SiteDays!.Value : double.PositiveInfinity)], BoatsFor(request, Visits.Max(visit => visit.Landed)),
            FishFor(request, sized.Select(one => one.Anova), costs), costs with { Fish = costs.Fish * sized.Sum(one => one.Present) }, request.Get(DesignSettings.Months)), goal).Value;
        if (Survey.HasCatch) result.Check(Check.That(Strata.Min(stratum => stratum.Visits.Count) >= 10, "pilot-size", Strata.Min(stratum => stratum.Visits.Count)));
        if (Survey.HasCatch && !request.Gave(DesignSettings.Months)) result.Check(Check.Note("design-one-month"));
        DesignReport.Write(result, design, goal);
        DesignReport.Frame(result.Table("design", frame.Sites.Select(site => site.Days > 0 ? site : site with { Days = request.Find(SurveyFrame.Days) ?? site.Days })))
            .Column("visits", site => design.Visits[Array.FindIndex(Strata, stratum => new Data.Survey.Label(stratum.Name) == site.Stratum)])
            .Column("interviews", _ => design.Boats).Column("fish", _ => design.Choices.Fish > 0 ? design.Choices.Fish : null).Column("months", _ => design.Choices.Months);
        if (components.Count > 1)
        {
            result.Table("components", components).Column("species", c => c.Species).Column("stratum", c => c.Stratum)
                .Column("variance_sites", c => c.Anova.Sites.Component.Value).Column("variance_boats", c => c.Anova.Boats.Component.Value).Column("variance_fish", c => c.Anova.Fish.Component.Value);
        }
        Survey.Flags.Write(result);
        return design;
    }

    /// <summary>The share of the trips that have a species to measure.</summary>
    private static double Present(string species, IEnumerable<SiteVisit> visits) =>
        visits.SelectMany(visit => visit.Trips).Select(trip => trip.Catches.Any(one => one.Species == species && (one.Weight > 0 || one.Fish.Count > 0)) ? 1.0 : 0).DefaultIfEmpty().Average();

    /// <summary>A stratum counts in the mean by its catch or, without that, by its sites.</summary>
    private double WeightOf(string species, SurveyStratum stratum) => stratum.SiteDays!.Value * (Survey.HasCatch
        ? stratum.Visits.Average(visit => visit.Trips.Count == 0 ? 0 : visit.Landed * visit.Trips.Average(trip => trip.Catches.Sum(one => one.Species == species ? one.Weight : 0)))
        : Present(species, stratum.Visits));
}

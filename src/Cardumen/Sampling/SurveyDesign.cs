namespace Cardumen.Sampling;

/// <summary>The cost of reaching a site, of interviewing a boat and of measuring a fish, in any one unit.</summary>
public sealed record SamplingCosts(double Site, double Boat, double Fish)
{
    public double OfVisit(double boats, double fish) => Site + (Boat * boats) + (Fish * boats * fish);
}

/// <summary>What a design must achieve over all its months: a budget if there is one, else a variance, else a margin.</summary>
/// <param name="Margin">As a share of each target's value.</param>
/// <param name="Deviate">The standard errors in that margin: 1.96 for 95%.</param>
public sealed record DesignGoal(double Margin = 0.1, double Deviate = Estimate.Z95)
{
    public double? Budget { get; init; }

    public double? Variance { get; init; }

    internal double VarianceOf(DesignTarget target) => Variance ?? target.VarianceFor(Margin, Deviate);
}

/// <summary>The designs to choose among.</summary>
/// <param name="SiteDays">The most visits that each stratum allows in a month; may be infinite.</param>
/// <param name="Boats">The numbers of boats to try at each visit.</param>
/// <param name="Fish">To measure of each species from each boat.</param>
public sealed record DesignChoices(IReadOnlyList<double> SiteDays, IReadOnlyList<int> Boats, int Fish, SamplingCosts Costs, int Months = 1);

/// <summary>
/// Whole numbers of visits and boats: the cheapest that give every target its precision or, for a budget, those that do best by the worst target
/// (Arreguín 2021, annexes 1 and 2). Each stratum starts with the two visits a month that a variance needs, and the rest go one by one where they help most,
/// which for a single target is Neyman's allocation.
/// </summary>
/// <param name="Visits">In each stratum, every month.</param>
/// <param name="Variances">Expected of each target, over all the months.</param>
public sealed record SurveyDesign(IReadOnlyList<DesignTarget> Targets, DesignChoices Choices, IReadOnlyList<int> Visits, int Boats, IReadOnlyList<double> Variances)
{
    private const int MostVisits = 20_000;

    public int AllVisits => Visits.Sum() * Choices.Months;

    public double Cost => AllVisits * Choices.Costs.OfVisit(Boats, Choices.Fish);

    /// <summary>Half the width of a target's 95% interval, as a share of its value.</summary>
    public double Precision(int target) => Targets[target].Margin(Variances[target], Estimate.Z95);

    public static Outcome<SurveyDesign> Run(IReadOnlyList<DesignTarget> targets, DesignChoices choices, DesignGoal goal)
    {
        if ((Guard.Positive(goal.Budget ?? goal.Variance ?? goal.Margin, "goal") ?? Guard.Positive(choices.Costs.OfVisit(1, choices.Fish), "c")
            ?? Guard.Positive(targets.Count * choices.SiteDays.Count * choices.Boats.Count * choices.Months, "n")) is { } problem) return problem;
        // A design that already costs more than one that serves need not be finished.
        var (designs, limit) = (new List<SurveyDesign>(), goal.Budget ?? double.PositiveInfinity);
        foreach (var boats in choices.Boats)
        {
            designs.Add(Allocate(targets, choices, goal, boats, limit));
            if (goal.Budget is null && designs[^1].Shortfall(goal) <= 1) limit = Math.Min(limit, designs[^1].Cost);
        }
        if (goal.Budget is { } budget)
        {
            return designs.Where(design => design.Cost <= budget).MinBy(design => (design.Shortfall(goal), design.Cost)) is { } best ? best : Problem.BadInput("design-small-budget", budget, designs.Min(design => design.Cost));
        }
        return designs.Where(design => design.Shortfall(goal) <= 1).MinBy(design => design.Cost) is { } cheapest
            ? cheapest
            : Problem.NoResult("design-out-of-reach", designs.Min(design => targets.Select((_, t) => design.Precision(t)).Max()));
    }

    /// <summary>A point of an isovariance curve: all the visits that a target needs with other boats and fish, shared among the strata as these are.</summary>
    public double VisitsFor(int target, double variance, double boats, double fish)
    {
        var (a, b) = Targets[target].Terms(Visits.Count, boats, fish, Choices.Months);
        return AllVisits * a.Select((term, h) => term / Visits[h]).Sum() / (variance + b);
    }

    /// <summary>The largest ratio of a target's variance to the one wanted.</summary>
    internal double Shortfall(DesignGoal goal) => Targets.Select((target, t) => Variances[t] / goal.VarianceOf(target)).Max();

    private static SurveyDesign Allocate(IReadOnlyList<DesignTarget> targets, DesignChoices choices, DesignGoal goal, int boats, double mostCost)
    {
        var (sizes, wanted) = (choices.SiteDays, targets.Select(goal.VarianceOf).ToArray());
        var terms = targets.Select(target => target.Terms(sizes.Count, boats, choices.Fish, choices.Months)).ToArray();
        int[] visits = [.. sizes.Select(size => size < 2 ? 1 : 2)];
        double[] variances = [.. terms.Select(term => term.A.Select((a, h) => a / visits[h]).Sum() - term.B)];
        var most = Math.Min(MostVisits, mostCost / (choices.Months * choices.Costs.OfVisit(boats, choices.Fish)));
        var urgency = new double[terms.Length];
        for (var all = visits.Sum(); all + 1 <= most; all++)
        {
            var worst = 0.0;
            for (var t = 0; t < terms.Length; t++) worst = Math.Max(worst, variances[t] / wanted[t]);
            if (worst <= (goal.Budget is null ? 1 : 0)) break;

            // A high power lets the worst target lead, and those close behind it have a say.
            for (var t = 0; t < terms.Length; t++) urgency[t] = Math.Pow(Math.Max(0, variances[t]) / wanted[t] / worst, 7) / wanted[t];
            var (chosen, best) = (-1, 0.0);
            for (var h = 0; h < visits.Length; h++)
            {
                var gain = 0.0;
                for (var t = 0; t < terms.Length; t++) gain += urgency[t] * Saving(t, h);
                if (gain > best && visits[h] + 1 <= sizes[h]) (chosen, best) = (h, gain);
            }
            if (chosen < 0) break;
            for (var t = 0; t < terms.Length; t++) variances[t] -= Saving(t, chosen);
            visits[chosen]++;
        }
        return new(targets, choices, visits, boats, Array.ConvertAll(variances, variance => Math.Max(0, variance)));

        double Saving(int t, int h) => terms[t].A[h] / (visits[h] * (visits[h] + 1.0));
    }
}

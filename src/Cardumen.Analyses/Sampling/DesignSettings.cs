using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>What a design must achieve and what its work costs.</summary>
internal static class DesignSettings
{
    public static readonly NumberSetting Precision = new("precision", byDefault: 0.1, below: 1);
    public static readonly NumberSetting Cv = new("cv", below: 1);
    public static readonly NumberSetting Variance = new("variance");
    public static readonly NumberSetting Budget = new("budget", below: 1e12);
    public static readonly CountSetting Months = new("months", 1, 120, 1);
    public static readonly CountSetting Boats = new("boats", 1, 1000);
    public static readonly CountSetting Fish = new("fish", 1, 10_000);

    // The guide's costs, in seconds of work.
    private static readonly NumberSetting SiteCost = new("site-cost", byDefault: 5250, below: 1e12);
    private static readonly NumberSetting BoatCost = new("boat-cost", byDefault: 725, below: 1e12);
    private static readonly NumberSetting FishCost = new("fish-cost", byDefault: 3, below: 1e12);

    public static Setting[] All => [Precision, Cv, Variance, Budget, Months, SiteCost, BoatCost, FishCost, Boats, Fish];

    public static DesignGoal GoalOf(Request request)
    {
        if (Array.FindAll([Precision, Cv, Variance, Budget], request.Gave) is [var first, var second, ..]) request.OneOf(first, second);
        return request.Find(Budget) is { } budget ? new() { Budget = budget }
            : request.Find(Variance) is { } variance ? new() { Variance = variance }
            : request.Find(Cv) is { } cv ? new(cv, 1)
            : new(request.Get(Precision));
    }

    /// <param name="travel">False for work at one site.</param>
    public static SamplingCosts CostsOf(Request request, bool travel = true)
    {
        NumberSetting[] wanted = travel ? [SiteCost, BoatCost, FishCost] : [BoatCost, FishCost];
        // The user's costs in money must not mix with the guide's in seconds.
        if (wanted.Any(request.Gave) && Array.Find(wanted, cost => !request.Gave(cost)) is { } lacking) throw Problem.BadInput("option-goes-with", wanted.First(request.Gave).Option, lacking.Option).Raise();
        if (!wanted.Any(request.Gave)) request.Result.Check(new Check("design-costs-assumed", request.Gave(Budget) ? CheckLevel.Warning : CheckLevel.Note, []));
        return new(travel ? request.Get(SiteCost) : 0, request.Get(BoatCost), request.Get(FishCost));
    }
}

using System.Globalization;
using Cardumen.Cohorts;

namespace Cardumen.Integrated.Model;

/// <summary>The model for some data and options: its parameters in order, where each starts, and which are estimated.</summary>
internal sealed class ModelLayout
{
    public const int LogR0 = 0;
    public const int LogitH = 1;
    public const int InitialDeviations = 2;

    /// <summary>The log_f of a year in which a fleet caught nothing.</summary>
    public const double Closed = -30;

    public static readonly string[] Names = ["log_R0", "logit_h", "init_dev", "rec_dev", "log_f", "sel", "sel_dev", "log_q"];

    private readonly List<(ParameterKey Key, double Start, bool Estimated)> all = [];

    /// <summary>Raises a problem if the options do not suit the data.</summary>
    public ModelLayout(IntegratedData data, IntegratedOptions options)
    {
        (Data, Options) = (data, options);
        Phi0 = Survivorship(data.M).Select((alive, a) => alive * Fecundity(0, a)).Sum();
        var f = Math.Clamp(data.M.Cells.Average(), 0.1, 0.5);
        Add(new("log_R0"), Math.Log(FirstRecruitment(f)));
        if (options is { Steepness: { } h, SteepnessSd: null }) all.Add((new("logit_h"), Steepness.Logit(h), false));
        else if (options.Steepness is { } centre) all.Add((new("logit_h"), Steepness.Logit(Math.Min(centre, 0.99)), true));
        else Add(new("logit_h"), Steepness.Logit(0.75));
        for (var age = data.FirstAge; age <= data.LastAge; age++) Add(new("init_dev", Index: Text(age)), 0);
        for (var year = data.FirstYear + 1; year <= data.LastYear; year++) Add(new("rec_dev", year), 0);
        foreach (var fleet in data.Fleets) AddYearEffects(fleet, f);

        Fleets = [.. data.Fleets.Select(fleet => AddGear(NameOf(fleet), options.Gears.GetValueOrDefault(fleet.Name) ?? options.Selectivity, data.FirstAge, MeanAges(fleet.Numbers)))];
        Surveys = [.. data.Surveys.Select(survey => survey.Compositions.Count == 0 || survey.Ages < 2 ? null : AddGear(
            survey.Name, options.Gears.GetValueOrDefault(survey.Name) ?? new(survey.Ages > 2 ? AgeSelection.Logistic : AgeSelection.Free), survey.FirstAge,
            MeanAges(new(survey.Compositions.Count, survey.Ages, (y, a) => survey.Compositions[y].Numbers[a]))))];
        LogQ = [.. data.Surveys.Select(survey => survey is { EstimatesQ: true, Years.Count: > 0 } ? Add(new("log_q", Index: survey.Name), double.NaN) : -1)];
        (Keys, Start, Estimated) = ([.. all.Select(one => one.Key)], [.. all.Select(one => one.Start)], [.. Enumerable.Range(0, all.Count).Where(i => all[i].Estimated)]);
    }

    public IntegratedData Data { get; }

    public IntegratedOptions Options { get; }

    /// <summary>Unfished spawning biomass per recruit, with the first year's biology.</summary>
    public double Phi0 { get; }

    public ParameterKey[] Keys { get; }

    /// <summary>NaN for a catchability that is to be worked out from the rest.</summary>
    public double[] Start { get; }

    /// <summary>The places of the parameters that are not held.</summary>
    public int[] Estimated { get; }

    public GearLayout[] Fleets { get; }

    /// <summary>Null for a survey without compositions.</summary>
    public GearLayout?[] Surveys { get; }

    public IEnumerable<GearLayout> Gears => Fleets.Concat(Surveys.OfType<GearLayout>());

    /// <summary>The place of each survey's log_q; -1 where it is analytic.</summary>
    public int[] LogQ { get; }

    /// <summary>From the second year on.</summary>
    public int RecruitmentDeviation(int year) => InitialDeviations + Data.Ages + year - 1;

    public int LogF(int fleet, int year) => RecruitmentDeviation(Data.Years) + (fleet * Data.Years) + year;

    /// <summary>w·mat·exp(−p_M·M): what a fish alive at the start of a year adds to the spawners, before fishing.</summary>
    public double Fecundity(int year, int age) => Data.StockWeight[year, age] * Data.Maturity[year, age] * Math.Exp(-(Data.MBeforeSpawning?[year, age] ?? 0) * Data.M[year, age]);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static double[] MeanAges(AgeMatrix numbers)
    {
        var shares = new double[numbers.Ages];
        for (var y = 0; y < numbers.Years; y++)
        {
            var total = numbers.SumOverAges(y);
            for (var a = 0; a < shares.Length && total > 0; a++) shares[a] += numbers[y, a] / total;
        }
        return shares;
    }

    private double[] Survivorship(AgeMatrix mortality, double f = 0)
    {
        var alive = new double[Data.Ages];
        Dynamics.Survivorship([.. Enumerable.Range(0, alive.Length).Select(a => mortality[0, a] + f)], alive);
        return alive;
    }

    private string NameOf(FishingFleet fleet) => Data.Fleets.Count > 1 ? fleet.Name : "";

    private int Add(ParameterKey key, double start, bool estimated = true)
    {
        var choice = Options.Parameters.GetValueOrDefault(key);
        all.Add((key, choice?.Start ?? start, estimated && choice?.Estimated != false));
        return all.Count - 1;
    }

    /// <summary>Enough recruits to give the mean catch at a moderate F, with room to spare.</summary>
    private double FirstRecruitment(double f) => 3 * Data.Fleets.Sum(fleet => fleet.Years.Average(year => year.Catch) ?? 0)
        / Survivorship(Data.M, f).Select((alive, a) => alive * Data.Fleets[0].Weight.RecentMean(a, int.MaxValue) * f / (f + Data.M[0, a]) * (1 - Math.Exp(-f - Data.M[0, a]))).Sum();

    private void AddYearEffects(FishingFleet fleet, double f)
    {
        var usual = Data.Fleets.Sum(one => one.Years.Average(year => year.Catch) ?? 0);
        foreach (var (y, year) in fleet.Years.Index())
        {
            var key = new ParameterKey("log_f", Data.FirstYear + y, Gear: NameOf(fleet));
            if (year.Catch == 0) all.Add((key, Closed, false));
            else Add(key, Math.Log(f * Math.Min(2, (year.Catch ?? usual / Data.Fleets.Count) / usual)));
            if (year.Catch is null && Options.SigmaF == 0 && all[^1].Estimated) throw Problem.BadInput("integrated-year-without-catch", Data.FirstYear + y).Raise();
        }
    }

    /// <param name="shares">Its usual age composition, from which the start is read.</param>
    private GearLayout AddGear(string name, SelectivityModel model, int firstAge, double[] shares)
    {
        // Each age's share over the share of a stock that dies at about 2M, without the plus group.
        double[] relative = [.. shares.SkipLast(shares.Length > 2 ? 1 : 0).Select((share, a) => share * Math.Exp(1.5 * Math.Min(0.3, Data.M.Cells.Average()) * a))];
        var full = Array.FindIndex(relative, value => value >= 0.85 * relative.Max());
        var gear = new GearLayout(name, model, firstAge, shares.Length, all.Count);
        var guess = gear.Guess(firstAge + Array.FindIndex(relative, value => value >= 0.5 * relative.Max()) - 0.5, firstAge + full);

        // The free form's level belongs to F or q, so one age is held.
        var held = Enumerable.Range(0, gear.Count).Where(k => Options.Parameters.GetValueOrDefault(Key("sel", null, k))?.Estimated == false).ToArray();
        var anchor = gear.Form is not null ? -1 : held.Length > 0 ? held[0] : Math.Min(full, gear.Count - 1);
        for (var k = 0; k < gear.Count; k++) Add(Key("sel", null, k), guess[k], k != anchor);

        if (model.Varying?.FirstOrDefault(number => number < 1 || number > gear.Count, -1) is { } odd and not -1) throw Problem.BadInput("option-varying", odd, model.Form, gear.Count).Raise();
        if (model.Autocorrelation is { } rho && !(Math.Abs(rho) < 1)) throw Problem.BadInput("option-not-between", "ρ", rho, -1.0, 1.0).Raise();
        int[] varying = [.. (model.Varying?.Select(number => number - 1) ?? Enumerable.Range(0, gear.Count)).Distinct().Order()];
        if (model.Blocks.Count > 0 && varying.Length == gear.Count) varying = [.. varying.Where(k => k != anchor)];
        int[] years = [.. Enumerable.Range(0, varying.Length > 0 ? Data.Years : 0).Where(y => model.Blocks.Count > 0 ? y > 0 && model.Blocks.Contains(Data.FirstYear + y) : y > 0 || model.Autocorrelation is not null)];
        foreach (var y in years)
        {
            foreach (var k in varying) Add(Key("sel_dev", Data.FirstYear + y, k), 0);
        }
        return gear with { Varying = varying, StepYears = years };

        ParameterKey Key(string parameter, int? year, int k) => new(parameter, year, Text(k + 1), name);
    }
}

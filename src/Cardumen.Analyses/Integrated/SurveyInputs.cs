using Cardumen.Analyses.Cohorts;
using Cardumen.Cohorts;
using Cardumen.Data.Cells;
using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

/// <summary>The surveys of the integrated model, from indices by year and from indices by year and age.</summary>
/// <param name="frame">The years, ages and fleets that they must fit.</param>
internal sealed class SurveyInputs(Request request, AgeInputs ages, IntegratedData frame)
{
    public static readonly NumberSetting SigmaIndex = new("sigma-index", byDefault: 0.3, above: 1e-4, below: 3);
    public static readonly NumberSetting SampleSize = new("survey-n-eff", byDefault: 30, below: 1e5);
    public static readonly ChoiceSetting<IndexUnit> Unit = new("index-unit");
    public static readonly FlagSetting AsCompositions = new("survey-compositions");

    private const double MidYear = 0.5;

    public Survey[] Read()
    {
        var plans = request.Job.Data.Read(DataKind.SurveyPlans) is { } reading ? (IReadOnlyList<SurveyPlan>)request.Record(reading) : null;
        var byAge = ByAge().ToLookup(index => index.Fleet);
        var byYear = request.Job.Data.Tables.Where(table => table.Kinds[0] == DataKind.YearlyIndices || ((table.Kinds[0] == DataKind.CatchSeries || table.Kinds[0] == DataKind.FleetCatches) && YearlyIndicesKind.AreIn(table.Table)))
            .SelectMany(table => (IReadOnlyList<IndexValue>)request.Record(table.Read(DataKind.YearlyIndices))).ToLookup(value => value.Series);
        if (plans?.FirstOrDefault(plan => !byYear.Any(one => Words.Same(one.Key, plan.Series)) && !byAge.Any(one => Words.Same(one.Key, plan.Series))) is { } idle) request.Result.Check(Check.Warning("integrated-plan-unused", idle.Series, idle.Place));

        List<Survey> surveys = [.. byYear.Select(series => Yearly([.. series], plans is null ? null : PlanOf(series.Key) ?? throw Problem.BadInput("integrated-no-plan", series.Key, plans.Select(plan => plan.Series).ToArray()).At(series.First().Place).Raise()))];
        foreach (var fleet in byAge)
        {
            var (own, size) = (surveys.FindIndex(survey => Words.Same(survey.Name, fleet.Key)), PlanOf(fleet.Key)?.SampleSize);
            if (own >= 0) surveys[own] = surveys[own] with { Compositions = Compositions(fleet, surveys[own].FirstAge, surveys[own].LastAge, size) };
            else if (request.Get(AsCompositions) && fleet.DistinctBy(index => index.Age).Count() > 1) surveys.Add(Pooled([.. fleet], size));
            else surveys.AddRange(fleet.Where(index => index.Value > 0).GroupBy(index => (int)index.Age).OrderBy(age => age.Key).Select(age => Numbers($"{fleet.Key} {age.Key}", age.Key, age.Key, age.First(), age.Select(index => ((int)index.Year, index.Value)))));
        }
        var zeros = byAge.Where(fleet => !surveys.Exists(survey => Words.Same(survey.Name, fleet.Key))).Sum(fleet => fleet.Count(index => index.Value == 0));
        if (zeros > 0) request.Result.Check(Check.Warning("integrated-zeros-left-out", zeros));
        if (ShortOfPlusGroup(plans) is [_, ..] partial) request.Result.Check(Check.Warning("integrated-survey-short", partial, frame.LastAge));
        return [.. surveys];

        SurveyPlan? PlanOf(string name) => plans?.FirstOrDefault(plan => plan.Series == name) ?? plans?.FirstOrDefault(plan => Words.Same(plan.Series, name));
    }

    /// <summary>Surveys often run a year past the catch, and to other ages. Those in the plus group are added up.</summary>
    private TuningIndex[] ByAge()
    {
        var all = ages.Tables.Indices(out var undated, plusGroup: true);
        ages.Record(request);
        if (undated.Length > 0) request.Result.Check(Check.Note("season-assumed", [undated]));
        var inside = Array.FindAll(all, index => index.Year >= frame.FirstYear && index.Year <= frame.LastYear && index.Age >= frame.FirstAge && double.IsInteger(index.Age));
        if (inside.Length < all.Length) request.Result.Check(new Check("integrated-indices-outside", 2 * inside.Length > all.Length ? CheckLevel.Note : CheckLevel.Warning, [all.Length - inside.Length, all.Length]));
        return [.. inside.GroupBy(index => (index.Fleet, Age: Math.Min(index.Age, frame.LastAge))).SelectMany(age =>
            age.GroupBy(index => index.Year).Where(year => year.Count() == age.DistinctBy(index => index.Age).Count()).Select(year => year.First() with { Age = age.Key.Age, Value = year.Sum(index => index.Value) }))];
    }

    /// <summary>The surveys that reach a plus group made by the option, but not the last of the ages that it pools.</summary>
    private string[] ShortOfPlusGroup(IReadOnlyList<SurveyPlan>? plans) => !request.Gave(AgeInputs.PlusAge) ? []
        : [.. ages.Tables.Indices(out _, plusGroup: true).Select(index => (Name: index.Fleet, index.Age)).Concat(plans?.Select(plan => (Name: plan.Series, Age: (double)plan.LastAge)) ?? [])
            .GroupBy(one => one.Name, one => one.Age).Where(survey => survey.Max() >= frame.LastAge && survey.Max() < ages.Tables.Limits[^2]).Select(survey => survey.Key)];

    private Survey Yearly(IndexValue[] values, SurveyPlan? plan)
    {
        var (name, all) = (values[0].Series, new Interval(frame.FirstAge, frame.LastAge));
        if (values.GroupBy(value => value.Year).FirstOrDefault(year => year.Count() > 1) is { } twice) throw Problem.BadInput("year-repeated", twice.Key).At(twice.Last().YearPlace).Raise();
        if (Array.Find(values, value => value.Year < frame.FirstYear || value.Year > frame.LastYear) is { } stray && !request.Gave(AgeInputs.CatchYears))
        {
            throw Problem.BadInput("integrated-year-outside", stray.Year, frame.FirstYear, frame.LastYear).At(stray.YearPlace).Raise();
        }
        var lastAge = plan is null ? frame.LastAge : request.Gave(AgeInputs.PlusAge) ? Math.Min(plan.LastAge, frame.LastAge) : plan.LastAge;
        if (plan is not null && (plan.FirstAge < frame.FirstAge || lastAge > frame.LastAge || plan.FirstAge > lastAge))
        {
            throw Problem.BadInput("integrated-survey-ages", name, new Interval(plan.FirstAge, plan.LastAge), all).At(lastAge > frame.LastAge ? plan.LastPlace : plan.FirstPlace).Raise();
        }

        var unit = plan?.Unit ?? request.Find(Unit) ?? (Words.Of(name).HasAny("biomass biomasa survey crucero") ? IndexUnit.Biomass : IndexUnit.VulnerableBiomass);
        if (plan?.Unit is null) request.Result.Check(Check.Note("integrated-index-assumed", name, new Phrase("integrated-words." + Wording.CodeOf(unit))));
        var fleet = frame.Fleets.Count == 1 || unit != IndexUnit.VulnerableBiomass ? 0 : frame.Fleets.ToList().FindIndex(one => Words.Same(one.Name, plan?.Fleet is [_, ..] stated ? stated : name));
        if (fleet < 0) throw Problem.BadInput("integrated-whose-index", name, frame.Fleets.Select(one => one.Name).ToArray()).At(plan?.Place ?? values[0].Place).Raise();
        return new(name, plan?.FirstAge ?? frame.FirstAge, lastAge, unit, plan?.Timing >= 0 ? plan.Timing : MidYear,
            [.. values.Where(value => value.Year >= frame.FirstYear && value.Year <= frame.LastYear).Select(value => new SurveyYear(value.Year, value.Value, request.Stated(SigmaIndex, value.Sigma)))])
        { EstimatesQ = plan?.EstimatesQ == true, Fleet = fleet };
    }

    private Survey Numbers(string name, int firstAge, int lastAge, TuningIndex timed, IEnumerable<(int Year, double Value)> values) =>
        new(name, firstAge, lastAge, IndexUnit.Numbers, timed.Season.At(0.5), [.. values.Select(one => new SurveyYear(one.Year, one.Value, request.Get(SigmaIndex)))]);

    /// <summary>One index of all its ages, and their composition.</summary>
    private Survey Pooled(TuningIndex[] indices, double? size)
    {
        var (first, last) = ((int)indices.Min(index => index.Age), (int)indices.Max(index => index.Age));
        var compositions = Compositions(indices, first, last, size);
        return Numbers(indices[0].Fleet, first, last, indices[0], compositions.Select(year => (year.Year, year.Numbers.Sum()))) with { Compositions = compositions };
    }

    private SurveyAges[] Compositions(IEnumerable<TuningIndex> indices, int first, int last, double? size)
    {
        var years = indices.Where(index => index.Age >= first && index.Age <= last).OrderBy(index => index.Age).GroupBy(index => (int)index.Year).OrderBy(year => year.Key).ToLookup(year => year.Count() == last - first + 1 && year.Any(index => index.Value > 0));
        if (years[false].Any()) request.Result.Check(Check.Warning("integrated-survey-years-left-out", indices.First().Fleet, years[false].Select(year => year.Key).Take(12).ToArray()));
        return [.. years[true].Select(year => new SurveyAges(year.Key, [.. year.Select(index => index.Value)], request.Stated(SampleSize, size)))];
    }
}

using Cardumen.Advice;
using Cardumen.Analyses.Assessment;
using Cardumen.Analyses.Yield;
using Cardumen.Data;
using Cardumen.Yield;

namespace Cardumen.Analyses.Advice;

/// <summary>The last step of an assessment. By itself it makes that assessment first, unless it is given a table of F.</summary>
internal sealed class MeasuresMethod() : Method<Compared[]>("advice.measures")
{
    private static readonly CountSetting Years = new("years", 3, 100, 15);
    private static readonly NumberSetting FCv = new("f-cv", byDefault: 0.2, below: 1, closed: true);

    /// <summary>From an assessment that has been made already.</summary>
    public Prospects? Prospects { get; init; }

    public override string Source => "Doi 1975, §10; Sparre & Venema 1997, §8.6, 8.8";

    public override string Example => "examples/senegal-hake.csv --linf 130 --k 0.1 --m 0.28 --weight-a 0.00001 --weight-b 3 --l50 36 --effort 0.7 --size-limit 30";

    public override IReadOnlyList<DataKind> Takes => [.. Methods.Assess.Takes, DataKind.FishingByLength, DataKind.FishingByAge];

    public override IReadOnlyList<Setting> Settings => [.. MeasureChoices.Settings.Concat([Years, FCv, .. Methods.Assess.Settings, .. PatternInputs.Settings]).DistinctBy(setting => setting.Name)];

    public override IReadOnlyList<Setting> Requires(DataSet data) => IsTableOfF(data) ? new ThompsonBellMethod().Requires(data) : Methods.Assess.Requires(data);

    protected override Compared[] Run(Request request, ResultDocument result)
    {
        var prospects = Prospects ?? (IsTableOfF(request.Job.Data) ? FromTable(request) : Assess.ProspectsFor(request));
        var response = MeasureChoices.Response(request, prospects);
        var options = MeasureChoices.Read(request, prospects, response);
        var work = new Numerics.Resampling(0) { Threads = request.Job.Threads, Cancellation = request.Job.Cancellation };
        var outlooks = MeasureComparison.Run(prospects.Best, prospects.Draws, [.. options.Select(option => option.Measure)], prospects.Limit, response, request.Get(Years), work).Value;
        Compared[] rows = [.. options.Zip(outlooks, (option, outlook) => new Compared(option, outlook))];
        result.Basis = prospects;
        new MeasuresReport(prospects, response, rows).Write(result);
        return rows;
    }

    private static bool IsTableOfF(DataSet data) => data.Has(DataKind.FishingByAge) || data.Has(DataKind.FishingByLength);

    /// <summary>A table tells nothing of its own error, so F and M are each given a lognormal one.</summary>
    private static Prospects FromTable(Request request)
    {
        var (inputs, limits, resampling) = (PatternInputs.Read(request), Assess.SprLimitsOf(request), request.Resampling(200));
        var (errorOfF, errorOfM) = (request.Get(FCv), request.Get(Life.MCv));
        var draws = resampling.Run(random => Stock(inputs.Pattern.WithEffort(Math.Exp(errorOfF * random.Normal())), Math.Exp(errorOfM * random.Normal())));
        return new(Stock(inputs.Pattern, 1), draws, limits.Overexploited, limits.Target) { LengthUnit = inputs.LengthUnit, Checks = [Check.Note("measures-from-table", errorOfF, errorOfM)] };

        SteadyStock Stock(FishingPattern pattern, double m) => new(pattern with { M = m * pattern.M, Classes = [.. pattern.Classes.Select(c => c with { M = m * c.M })] }, inputs.LengthUnit is not null);
    }
}

using Cardumen.Advice;
using Cardumen.Analyses.Advice;

namespace Cardumen.Web.ByEye;

/// <summary>The user's own plan, drawn over the usual measures, on the stock that the assessment found.</summary>
internal sealed class MeasuresBench(Tab tab) : Bench(tab, "measures", new MeasuresMethod())
{
    protected override IEnumerable<Setting> Owned => MeasureChoices.Measures;

    protected override IEnumerable<string> Fresh => Owned.Select(setting => setting.Key);

    protected override Picture Draw(Choices choices)
    {
        var prospects = Tab.Findings.Assessment?.Result?.Basis as Prospects ?? throw Problem.NoResult("measures-need-assessment").Raise();
        var request = new Request(new(Tab.Project), new MeasuresMethod { Prospects = prospects }, choices);
        _ = request.Execute().Value;
        List<Dial> dials = [Of(MeasureChoices.Effort, 1, new(0, 2)), Of(MeasureChoices.ClosedMonths, 0, new(0, 10)), Of(MeasureChoices.ClosedShare, 0, new(0, 0.9))];
        if (prospects.Best is SteadyStock stock)
        {
            dials.Add(Of(stock.ByLength ? MeasureChoices.SizeLimit : MeasureChoices.AgeLimit, 0, new(0, Math.Floor(stock.Pattern.Classes[^1].Start))));
            if (stock.ByLength) dials.Add(Of(MeasureChoices.Mesh, 1, new(1, 2)));
        }
        var quota = prospects.Catch?.Estimate is null || choices.Of(MeasureChoices.QuotaShare) is not null ? MeasureChoices.QuotaShare : MeasureChoices.Quota;
        return Show(request.Result, "catches") with { Dials = dials, Fields = [new(this, quota, choices.Of(quota), typed => Keep(File.Choose(Method, quota, typed)))] };

        // At the value that changes nothing, the measure is no longer a part of the plan.
        Dial Of(Setting setting, double idle, Interval range) => Dial(setting, (double?)choices.Of(setting) ?? idle, range, moved => File.Choose(Method, setting, moved == idle ? null : moved));
    }
}

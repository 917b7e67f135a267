using Cardumen.Analyses.Production;
using Cardumen.CatchOnly;

namespace Cardumen.Analyses.CatchOnly;

internal sealed class PhasesMethod() : Method<CatchPhases>("catch.phases")
{
    private static readonly Tone[] Tones = [Tone.Sky, Tone.Blue, Tone.Green, Tone.Orange, Tone.Vermilion];

    public override string Source => "Froese & Kesner-Reyes 2002; Arreguín 2021, fig. 11";

    public override string Example => "examples/simulated-yearly-catch.csv";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => SeriesInputs.Settings;

    protected override CatchPhases Run(Request request, ResultDocument result)
    {
        var series = request.Series();
        var phases = CatchPhases.Of(series).Value;
        var (peak, last) = (phases.Years.Max(y => y.Catch), phases.Years[^1]);
        result.Check([Check.Note("phases-last", last.Year, last.Phase), .. phases.Checks]);
        result.Estimate("peak_year", phases.PeakYear).Estimate("peak_catch", peak, series.Unit).Estimate("catch_ratio", last.Ratio);
        result.Table("years", phases.Years).Column("year", y => y.Year).Column("catch", y => y.Catch, series.Unit).Column("catch_ratio", y => y.Ratio).Column("phase", y => y.Phase);
        result.Figure("phases", chart =>
        {
            chart.Years(series.Years).Y("catch", series.Unit);
            foreach (var phase in phases.Years.GroupBy(y => y.Phase).OrderBy(group => group.Key))
            {
                chart.Bars(phase.Key, phase.Select(y => new Box(new(y.Year - 0.45, y.Year + 0.45), new(0, y.Catch))), Tones[(int)phase.Key]);
            }
            chart.Level(null, CatchPhases.Low * peak).Level(null, CatchPhases.High * peak);
        });
        return phases;
    }
}

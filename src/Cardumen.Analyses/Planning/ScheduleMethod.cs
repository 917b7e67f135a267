using Cardumen.Planning;

namespace Cardumen.Analyses.Planning;

internal sealed class ScheduleMethod() : Method<Schedule>("plan.schedule")
{
    /// <summary>Past this many tasks the arrows' names overlap.</summary>
    private const int MostDrawn = 40;

    public override string Source => "Doi 1975, §2";

    public override string Example => "examples/research-plan.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.PlanTasks];

    public override IReadOnlyList<Setting> Settings => [Request.Bootstrap];

    protected override Schedule Run(Request request, ResultDocument result)
    {
        var (planned, descriptions, unit) = request.Read(DataKind.PlanTasks);
        var schedule = Schedule.Run(planned, request.Resampling(1000)).Value;
        var tasks = schedule.Tasks;
        string[] critical = [.. tasks.Where(t => t.IsCritical).OrderBy(t => t.Earliest.From).Select(t => t.Task.Name)];
        result.Estimate("duration", schedule.Duration, unit).Estimate("critical_tasks", critical.Length).Check(Check.Note("critical-path", [critical]));
        if (schedule.OnTime is { } chance) result.Estimate("on_time", chance).Check(Check.That(chance >= 0.25, "plan-on-time", chance));
        result.Table("tasks", tasks).Column("task", t => t.Task.Name).Column("description", t => descriptions.GetValueOrDefault(t.Task.Name)).Column("duration", t => t.Task.Duration, unit)
            .Column("earliest_start", t => t.Earliest.From).Column("earliest_end", t => t.Earliest.To).Column("latest_start", t => t.Latest.From).Column("latest_end", t => t.Latest.To)
            .Column("float", t => t.TotalFloat).Column("free_float", t => t.FreeFloat).Column("critical", t => t.IsCritical).Column("criticality", t => t.Criticality);

        if (tasks.Count <= MostDrawn) result.Figure("arrows", chart => ArrowDiagram.Draw(chart, ArrowNetwork.Of(schedule)));
        else result.Check(Check.Note("plan-not-drawn", MostDrawn));
        result.Figure("bars", chart => chart.X("time", unit).Y(new Axis(null, Names: [.. tasks.Select(t => $"{t.Task.Name} {descriptions.GetValueOrDefault(t.Task.Name)}".TrimEnd())]))
            .Bars("critical", Boxes(t => t.IsCritical ? t.Earliest : default), Tone.Vermilion).Bars("other", Boxes(t => t.IsCritical ? default : t.Earliest), Tone.Blue)
            .Bars("float", Boxes(t => new(t.Earliest.To, t.Latest.To)), Tone.Blue, faint: true));
        return schedule;

        IEnumerable<Box> Boxes(Func<ScheduledTask, Interval> span) => tasks.Select((task, i) => new Box(span(task), new(i - 0.32, i + 0.32))).Where(box => box.X.Width > 0);
    }
}

using Cardumen.Numerics;
using MathNet.Numerics.Distributions;

namespace Cardumen.Planning;

/// <summary>A task of a plan, which cannot start until those named in <paramref name="After"/> have ended.</summary>
/// <param name="Name">Its own, among the plan's.</param>
/// <param name="Duration">The likeliest, in any one unit of time.</param>
/// <param name="After">The names of other tasks.</param>
/// <param name="Range">From the shortest to the longest that it could take.</param>
public sealed record PlannedTask(string Name, double Duration, IReadOnlyList<string> After, Interval? Range = null);

/// <param name="Task">As planned.</param>
/// <param name="Earliest">From its earliest start to its earliest end.</param>
/// <param name="TotalFloat">The delay that it can have without delaying the plan.</param>
/// <param name="FreeFloat">The delay that it can have without delaying any other task.</param>
/// <param name="Criticality">The share of the draws in which it is critical; null without draws.</param>
public sealed record ScheduledTask(PlannedTask Task, Interval Earliest, double TotalFloat, double FreeFloat, double? Criticality = null)
{
    public bool IsCritical => TotalFloat == 0;

    public Interval Latest => new(Earliest.From + TotalFloat, Earliest.To + TotalFloat);
}

/// <summary>The critical path of a plan (Doi 1975, 2.3). Where tasks have a range, their durations are drawn from PERT's beta distribution.</summary>
/// <param name="Tasks">Each after all those that it waits for.</param>
/// <param name="Duration">With the likeliest durations, and the interval of the draws.</param>
/// <param name="OnTime">The share of the draws that end within that duration.</param>
public sealed record Schedule(IReadOnlyList<ScheduledTask> Tasks, Estimate Duration, double? OnTime)
{
    public static Outcome<Schedule> Run(IReadOnlyList<PlannedTask> tasks, Resampling? resampling = null) => Outcome.Of(() =>
    {
        var ordered = InOrder(tasks);
        var place = ordered.Index().ToDictionary(task => task.Item.Name, task => task.Index);
        int[][] before = [.. ordered.Select(task => task.After.Select(name => place[name]).ToArray())];
        var plan = Pass(ordered, before, task => task.Duration);
        var draws = (tasks.Any(task => task.Range?.Width > 0) ? resampling ?? Resampling.None : Resampling.None).Run(random => Pass(ordered, before, task => Draw(task, random)));
        return draws.Length == 0 ? new Schedule(plan, new(End(plan)), null) : new(
            [.. plan.Select((task, i) => task with { Criticality = draws.Average(draw => draw[i].IsCritical ? 1.0 : 0) })],
            Estimate.FromDraws(End(plan), draws.Select(End)), draws.Average(draw => End(draw) <= End(plan) ? 1.0 : 0));

        static double End(ScheduledTask[] all) => all.Max(task => task.Earliest.To);
    });

    private static double Draw(PlannedTask task, RandomStream random) => task.Range is { Width: > 0 } range
        ? range.At(Beta.Sample(random, 1 + (4 * (task.Duration - range.From) / range.Width), 1 + (4 * (range.To - task.Duration) / range.Width))) : task.Duration;

    /// <summary>Forwards for the earliest times, and backwards for the latest.</summary>
    private static ScheduledTask[] Pass(List<PlannedTask> tasks, int[][] before, Func<PlannedTask, double> duration)
    {
        var earliest = new Interval[tasks.Count];
        for (var i = 0; i < earliest.Length; i++)
        {
            var start = before[i].Select(j => earliest[j].To).DefaultIfEmpty().Max();
            earliest[i] = new(start, start + duration(tasks[i]));
        }
        var end = earliest.Max(times => times.To);
        var (latestEnd, nextStart) = (Array.ConvertAll(earliest, _ => end), Array.ConvertAll(earliest, _ => end));
        for (var i = earliest.Length - 1; i >= 0; i--)
        {
            foreach (var j in before[i]) (latestEnd[j], nextStart[j]) = (Math.Min(latestEnd[j], latestEnd[i] - earliest[i].Width), Math.Min(nextStart[j], earliest[i].From));
        }
        return [.. tasks.Select((task, i) => new ScheduledTask(task, earliest[i], Slack(latestEnd[i] - earliest[i].To), Slack(nextStart[i] - earliest[i].To)))];

        double Slack(double time) => time > 1e-9 * end ? time : 0;
    }

    /// <summary>The user's order, except that a task waits for those that it follows.</summary>
    private static List<PlannedTask> InOrder(IReadOnlyList<PlannedTask> tasks)
    {
        if (tasks.Count == 0) throw Problem.BadInput("no-rows").Raise();
        var byName = new Dictionary<string, PlannedTask>();
        foreach (var task in tasks)
        {
            if (!byName.TryAdd(task.Name, task)) throw Problem.BadInput("task-repeated", task.Name).Raise();
            if (Guard.NotNegative(task.Duration, task.Name) is { } problem) throw problem.Raise();
            if (task.Range is { } range && !(range.From >= 0 && range.From <= task.Duration && task.Duration <= range.To && double.IsFinite(range.To))) throw Problem.BadInput("task-range", task.Name, task.Duration, range).Raise();
        }

        var (ordered, done, waiting) = (new List<PlannedTask>(), new HashSet<string>(), new List<string>());
        foreach (var task in tasks)
        {
            for (waiting.Add(task.Name); waiting is [.., var name];)
            {
                if (byName[name].After.FirstOrDefault(other => !done.Contains(other)) is not { } next)
                {
                    if (done.Add(name)) ordered.Add(byName[name]);
                    waiting.RemoveAt(waiting.Count - 1);
                }
                else if (!byName.ContainsKey(next)) throw Problem.BadInput("task-unknown", name, next).Raise();
                else if (waiting.IndexOf(next) is >= 0 and var loop) throw Problem.BadInput("task-cycle", string.Join(" → ", waiting.Skip(loop).Append(next).Reverse())).Raise();
                else waiting.Add(next);
            }
        }
        return ordered;
    }
}

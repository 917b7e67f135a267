using Cardumen.Planning;

namespace Cardumen.Tests.Science.Planning;

public class ScheduleTests
{
    [Fact]
    public void A_plan_by_hand()
    {
        var plan = Schedule.Run([new("E", 2, ["C", "D"]), new("A", 3, []), new("B", 1, []), new("C", 5, ["A"]), new("D", 2, ["B"])]).Value;
        Assert.Equal(new(10), plan.Duration);
        Assert.Equal([("A", 0, 0, 0), ("B", 0, 5, 0), ("C", 3, 0, 0), ("D", 1, 5, 5), ("E", 8, 0, 0)], plan.Tasks.Select(t => (t.Task.Name, t.Earliest.From, t.TotalFloat, t.FreeFloat)).Order());
    }

    [Fact]
    public void Two_equal_tasks_side_by_side_end_on_time_once_in_four()
    {
        var plan = Schedule.Run([new("A", 10, [], new(5, 15)), new("B", 10, [], new(5, 15))], new(4000)).Value;
        Expect.AllClose([0.25, 0.5], [plan.OnTime.Value, plan.Tasks[0].Criticality.Value], 0.08);
    }

    [Fact]
    public void The_arrows_say_exactly_what_the_tasks_do() => Expect.ForSeeds(200, random =>
    {
        var plan = Schedule.Run([.. Enumerable.Range(0, 9).Select(i => new PlannedTask($"{i}", 1 + random.Next(9), [.. Enumerable.Range(0, i).Where(_ => random.Next(4) == 0).Select(j => $"{j}")]))]).Value;
        var (events, arrows) = ArrowNetwork.Of(plan);
        Assert.Equal(arrows.Count, arrows.DistinctBy(a => (a.From, a.To)).Count(a => a.From < a.To));
        Assert.Equal((0, plan.Duration.Value), (events[0].Latest, events[^1].Earliest));
        Assert.All(arrows.Where(a => a.Task is not null), a =>
        {
            Assert.Equal(Before(a.Task.Task.Name).Distinct().Order(), Leading(a.From).Distinct().Order());
            Assert.Equal((a.Task.Earliest.From, a.Task.Latest.To), (events[a.From].Earliest, events[a.To].Latest));
        });

        IEnumerable<string> Before(string name) => plan.Tasks.Single(t => t.Task.Name == name).Task.After.SelectMany(other => Before(other).Append(other));

        IEnumerable<string> Leading(int to) => arrows.Where(a => a.To == to).SelectMany(a => a.Task is null ? Leading(a.From) : Leading(a.From).Append(a.Task.Task.Name));
    });
}

namespace Cardumen.Planning;

/// <summary>A moment at which some tasks have all ended, and the earliest and latest time that it can come.</summary>
public sealed record PlanEvent(double Earliest, double Latest);

/// <summary>A task between two events or, without one, a dummy that takes no time and only shows an order.</summary>
public sealed record PlanArrow(int From, int To, ScheduledTask? Task);

/// <summary>A schedule with its tasks as arrows (Doi 1975, 2.3). Every arrow runs to an event of a higher number, and no two join the same events.</summary>
public sealed record ArrowNetwork(IReadOnlyList<PlanEvent> Events, IReadOnlyList<PlanArrow> Arrows)
{
    public bool IsCritical(PlanArrow arrow) => arrow.Task?.IsCritical ?? Events[arrow.To].Latest - Events[arrow.From].Earliest <= 1e-9 * Events[^1].Latest;

    /// <summary>An event is the set of tasks that it waits for. A task ends at the event that all its followers' events contain, or else at one of its own.</summary>
    public static ArrowNetwork Of(Schedule schedule)
    {
        var (tasks, comparer) = (schedule.Tasks, HashSet<int>.CreateSetComparer());
        var place = tasks.Index().ToDictionary(task => task.Item.Task.Name, task => task.Index);
        HashSet<int>[] tails = [.. tasks.Select(task => task.Task.After.Select(name => place[name]).ToHashSet())];
        HashSet<int> last = [.. Enumerable.Range(0, tasks.Count).Except(tails.SelectMany(tail => tail))];
        var shared = tails.Append(last).Distinct(comparer).ToArray();

        var arrows = new List<(HashSet<int> From, HashSet<int> To, ScheduledTask? Task)>();
        for (var i = 0; i < tasks.Count; i++)
        {
            var followers = Array.FindAll(shared, set => set.Contains(i));
            var head = followers.MinBy(set => set.Count)!;
            if (!Array.TrueForAll(followers, head.IsSubsetOf) || Joined(tails[i], head)) head = [i];
            arrows.Add((tails[i], head, tasks[i]));
            arrows.AddRange([.. followers.Where(set => !set.SetEquals(head) && !Joined(head, set)).Select(set => (head, set, (ScheduledTask?)null))]);
        }

        // Every arrow leads to a set with a later task, or to a larger set.
        var events = arrows.SelectMany(arrow => (HashSet<int>[])[arrow.From, arrow.To]).Distinct(comparer).OrderBy(set => set.DefaultIfEmpty(-1).Max()).ThenBy(set => set.Count).ToArray();
        var number = events.Index().ToDictionary(one => one.Item, one => one.Index, comparer);
        PlanArrow[] numbered = [.. arrows.Select(arrow => new PlanArrow(number[arrow.From], number[arrow.To], arrow.Task))];
        var latest = Array.ConvertAll(events, _ => schedule.Duration.Value);
        foreach (var arrow in numbered.OrderByDescending(arrow => arrow.From)) latest[arrow.From] = Math.Min(latest[arrow.From], arrow.Task?.Latest.From ?? latest[arrow.To]);
        return new([.. events.Select((set, i) => new PlanEvent(set.Select(task => tasks[task].Earliest.To).DefaultIfEmpty().Max(), latest[i]))], numbered);

        bool Joined(HashSet<int> from, HashSet<int> to) => arrows.Exists(arrow => arrow.From.SetEquals(from) && arrow.To.SetEquals(to));
    }
}

using Cardumen.Numerics;

namespace Cardumen.Sampling;

/// <summary>A stratum to survey: its sites with their boats (0 if unknown), and the visits to make each month.</summary>
public sealed record CalendarStratum(string Name, IReadOnlyList<(string Name, int Boats)> Sites, int Visits);

/// <param name="SiteDays">Those of its stratum and month, from which it was drawn.</param>
/// <param name="Arrivals">Places in the order of landing, shuffled. The first of them that do not exceed the day's landings are a simple random sample of its trips.</param>
public sealed record PlannedVisit(DateOnly Date, string Site, string Stratum, int SiteDays, IReadOnlyList<int> Arrivals);

/// <summary>Visits drawn without replacement, and with equal chance, from the site-days of each stratum and month (Arreguín 2021, annex 1).</summary>
public sealed record SurveyCalendar(IReadOnlyList<PlannedVisit> Visits, IReadOnlyList<Check> Checks)
{
    private const int UsualBoats = 40;
    private const int MostVisits = 20_000;

    /// <param name="strata">All those of the coast.</param>
    /// <param name="start">Any day of the first month.</param>
    /// <param name="months">How many to draw. More months leave the earlier ones as they were.</param>
    /// <param name="seed">Of the draw.</param>
    /// <param name="restDays">Days of the week on which nothing is landed.</param>
    public static Outcome<SurveyCalendar> Draw(IReadOnlyList<CalendarStratum> strata, DateOnly start, int months, int seed = 1, IReadOnlyCollection<DayOfWeek>? restDays = null)
    {
        if (Guard.Positive(months * strata.Select(stratum => (double)Math.Min(stratum.Visits, stratum.Sites.Count)).DefaultIfEmpty().Min(), "n") is { } problem) return problem;
        if (restDays?.Distinct().Count() == 7) return Problem.BadInput("calendar-no-days");
        if (months * strata.Sum(stratum => (double)stratum.Visits) is > MostVisits and var asked) return Problem.BadInput("calendar-too-long", asked, MostVisits);

        var (visits, full) = (new List<PlannedVisit>(), new SortedSet<string>(StringComparer.Ordinal));
        foreach (var first in Enumerable.Range(0, months).Select(new DateOnly(start.Year, start.Month, 1).AddMonths))
        {
            var random = new RandomStream(seed, (12 * first.Year) + first.Month);
            DateOnly[] days = [.. Enumerable.Range(0, DateTime.DaysInMonth(first.Year, first.Month)).Select(first.AddDays).Where(day => restDays?.Contains(day.DayOfWeek) != true)];
            foreach (var stratum in strata)
            {
                var size = days.Length * stratum.Sites.Count;
                if (stratum.Visits > size) full.Add(stratum.Name);
                foreach (var unit in Shuffled(size, random).Take(stratum.Visits))
                {
                    var (site, boats) = stratum.Sites[unit / days.Length];
                    visits.Add(new(days[unit % days.Length], site, stratum.Name, size, [.. Shuffled(boats > 0 ? boats : UsualBoats, random).Select(place => place + 1)]));
                }
            }
        }

        List<Check> checks = full.Count > 0 ? [Check.Warning("calendar-full", [full.ToArray()])] : [];
        if (strata.Where(stratum => stratum.Visits < 2).Select(stratum => stratum.Name).ToArray() is [_, ..] lone) checks.Add(Check.Warning("calendar-one-visit", [lone]));
        return new SurveyCalendar([.. visits.OrderBy(visit => visit.Date)], checks);
    }

    /// <summary>0 to count − 1 by Fisher and Yates, a place at a time. Written out so that a seed gives the same calendar under any runtime.</summary>
    internal static IEnumerable<int> Shuffled(int count, RandomStream random)
    {
        var places = Enumerable.Range(0, count).ToArray();
        for (var i = 0; i < count; i++)
        {
            var j = i + random.Next(count - i);
            (places[i], places[j]) = (places[j], places[i]);
            yield return places[i];
        }
    }
}

using System.Collections.Concurrent;

namespace Cardumen.Web.Projects;

/// <summary>The latest results of a project. They are kept in memory only: the project gives them again.</summary>
internal sealed class Findings
{
    private readonly ConcurrentDictionary<string, (Project Basis, ResultDocument Result)> runs = [];

    /// <summary>The last one tried, even if it failed.</summary>
    public Assessed? Assessment { get; private set; }

    public void Keep(Assessed assessed)
    {
        Assessment = assessed;
        if (assessed.Result is { } result) Keep(assessed.Basis, result);
    }

    public void Keep(Project basis, ResultDocument result)
    {
        // Each file serves some method of a project, and no method but the assessment need use them all.
        if (result.Diagnosis is null) result.Checks.RemoveAll(check => check.Code == "file-unused");
        runs[result.Method] = (basis, result);
    }

    /// <summary>The last good assessment of a project's present data, whatever has been chosen since.</summary>
    public ResultDocument? LastGood(Project project) => runs.TryGetValue(Methods.Assess.Id, out var run) && run.Basis.HasDataOf(project) ? run.Result : null;

    /// <summary>Each method's result that still holds for a project: its own last run, or else its step of the last good assessment.</summary>
    public IEnumerable<ResultDocument> On(Project project)
    {
        var kept = runs.Values.Where(run => run.Basis.HasDataOf(project)).OrderBy(run => run.Result.Method, StringComparer.Ordinal).ToArray();
        var steps = kept.SelectMany(run => run.Result.Steps.TakeWhile(step => Holds(step, run.Basis, project)));
        return kept.Where(run => Holds(run.Result, run.Basis, project)).Select(run => run.Result).Concat(steps).DistinctBy(result => result.Method);
    }

    /// <summary>A change of life history matters only to a result that used or estimated another value, so that taking its L∞ leaves its K on offer.</summary>
    private static bool Holds(ResultDocument result, Project basis, Project now) =>
        basis.AgreesOn(result.Method, now) && result.Steps.TrueForAll(step => Holds(step, basis, now)) && Life.All.All(setting =>
        {
            var (before, after) = (basis.Section(Project.LifeSection).Of(setting), now.Section(Project.LifeSection).Of(setting));
            var own = result.Settings.GetValueOrDefault(setting.Key) ?? result.Estimates.Find(estimate => estimate.Key == setting.Key)?.Estimate?.Value;
            return Equals(before, after) || own is null || (own is double was && after is double taken && Math.Abs(taken - was) <= 1e-3 * Math.Abs(was));
        });
}

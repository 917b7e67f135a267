using Cardumen.Analyses.Advice;
using Cardumen.Analyses.Cohorts;
using Cardumen.Analyses.Projects;
using Cardumen.Data.AtAge;
using Cardumen.Reports;

namespace Cardumen.Analyses.Assessment;

/// <summary>Follows every route that the data open, each in a document of its own, so that one that fails does not stop the rest.</summary>
internal static class Lines
{
    /// <summary>The error of an M from the empirical formulas.</summary>
    private const double BorrowedMCv = 0.35;

    /// <summary>The assessment up to its verdict, and what the measures are to be tried on.</summary>
    public static (ResultDocument Document, Prospects? Prospects) Assess(Request request)
    {
        Route[] routes = [.. Route.For(request.Job.Data)];
        if (routes.Length == 0) throw request.NeedsData();
        var (lines, failures) = (new List<Line>(), new List<(Route Route, Problem Problem)>());
        foreach (var (i, route) in routes.Index())
        {
            var document = new ResultDocument(route.Section, route.Source, request.Job.Seed);
            var job = request.Job with { Progress = request.Job.Progress?.Between(i / (double)routes.Length, (i + 1.0) / routes.Length) };
            var outcome = Assessment.Assess.RequestFor(job with { Project = WithM(job.Project, route, lines, document) }, document).Execute(route.Follow);
            if (outcome.Succeeded) lines.Add(outcome.Value);
            else if (IsMistake(outcome.Problem)) throw outcome.Problem.Raise();
            else failures.Add((route, outcome.Problem));
        }
        if (lines.Count == 0) throw failures[0].Problem.Raise();

        var whole = lines is [{ IsReport: true } only] ? (only.Document, only.Prospects) : new EvidenceReport(request, lines).Write();
        whole.Document.Checks.InsertRange(0, failures.Select(failure => Check.Warning("line-failed", Line.NameOf(failure.Route.Kind), failure.Problem)));
        return whole;
    }

    /// <summary>A wrong option is for the user to mend; one that is only missing leaves the other lines standing.</summary>
    private static bool IsMistake(Problem problem) => problem.Code.StartsWith("option", StringComparison.Ordinal) && problem.Code != "option-missing";

    /// <summary>Catch at age that comes without M takes that of the lengths.</summary>
    private static Project WithM(Project project, Route route, List<Line> earlier, ResultDocument document)
    {
        var life = project.Section(Project.LifeSection);
        if (route.Kind > Cardumen.Status.EvidenceKind.Integrated || life.Of(Life.M) is not null || AgeInputs.Gives(project.Data, Quantity.M)
            || earlier is not [{ Evidence.Kind: Cardumen.Status.EvidenceKind.Lengths } lengths, ..] || lengths.Document.Find("m")?.Estimate is not { Value: var m }) return project;
        document.Check(Check.Warning("m-from-lengths", m));
        return project.With(Methods.Assess, new() { { Life.M, m }, { Life.MCv, life.Of(Life.MCv) ?? BorrowedMCv } });
    }
}

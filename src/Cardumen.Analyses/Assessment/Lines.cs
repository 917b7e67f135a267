using Cardumen.Analyses.Advice;
using Cardumen.Analyses.Cohorts;
using Cardumen.Analyses.Projects;
using Cardumen.Data.AtAge;
using Cardumen.Reports;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>Every route that the data open, each followed in a document of its own, so that one that fails does not stop the rest.</summary>
internal sealed record Lines(List<Line> Followed, List<(EvidenceKind Kind, Problem Problem)> Failed)
{
    /// <summary>The error of an M from the empirical formulas.</summary>
    private const double BorrowedMCv = 0.35;

    public static Lines Follow(Request request)
    {
        var (routes, lines) = (Route.For(request.Job), new Lines([], []));
        if (routes.Count == 0) throw request.NeedsData();
        foreach (var (i, route) in routes.Index())
        {
            var document = new ResultDocument(route.Section, route.Source, request.Job.Seed);
            var job = request.Job with { Progress = request.Job.Progress?.Between(i / (double)routes.Count, (i + 1.0) / routes.Count) };
            var outcome = Assess.RequestFor(route.IsByAge ? job with { Project = lines.WithM(job.Project, document) } : job, document).Execute(route.Follow);
            if (outcome.Succeeded) lines.Followed.Add(outcome.Value);
            else if (IsMistake(outcome.Problem)) throw outcome.Problem.Raise();
            else lines.Failed.Add((route.Kind, outcome.Problem));
        }
        return lines;
    }

    /// <summary>The assessment up to its verdict, and what the measures are to be tried on.</summary>
    public (ResultDocument Document, Prospects? Prospects) Report(Job job)
    {
        if (Followed.Count == 0) throw Failed[0].Problem.Raise();
        var whole = Followed is [{ IsReport: true } only] ? (only.Document, only.Prospects) : new EvidenceReport(job, Followed).Write();
        whole.Document.Checks.InsertRange(0, Failed.Select(failure => Check.Warning("line-failed", Line.NameOf(failure.Kind), failure.Problem)));
        return whole;
    }

    /// <summary>A wrong option is for the user to mend; one that is only missing leaves the other lines standing.</summary>
    private static bool IsMistake(Problem problem) => problem.Code.StartsWith("option", StringComparison.Ordinal) && problem.Code != "option-missing";

    /// <summary>Catch at age that comes without M takes that of the lengths.</summary>
    private Project WithM(Project project, ResultDocument document)
    {
        var life = project.Section(Project.LifeSection);
        if (life.Of(Life.M) is not null || AgeInputs.Gives(project.Data, Quantity.M)
            || Followed is not [{ Evidence: { Kind: EvidenceKind.Lengths, Unreliable: false } } lengths, ..] || lengths.Document.Find("m")?.Estimate is not { Value: var m }) return project;
        document.Check(Check.Warning("m-from-lengths", m));
        return project.With(Methods.Assess, new() { { Life.M, m }, { Life.MCv, life.Of(Life.MCv) ?? BorrowedMCv } });
    }
}

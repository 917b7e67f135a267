using Cardumen.Analyses.Cohorts;
using Cardumen.Data;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The way from one kind of data to a line of evidence.</summary>
/// <param name="Section">Of the catalogues, for its document.</param>
internal sealed record Route(EvidenceKind Kind, Func<Request, Line> Follow, string Section = EvidenceReport.Section, string Source = "")
{
    /// <summary>Beside other data, fewer catches than this are there to raise the samples.</summary>
    private const int FewestYears = 10;

    public bool IsByAge => Kind is EvidenceKind.Vpa or EvidenceKind.Xsa or EvidenceKind.Integrated;

    /// <summary>Those that the data open. Lengths come first, since they can give the others an M.</summary>
    public static List<Route> For(Job job)
    {
        var (data, routes) = (job.Data, new List<Route>());
        var series = SeriesData.HasCatches(data) ? SeriesData.Peek(job) : null;
        if (data.Has(DataKind.Lengths) && !AgeInputs.AreTheData(data)) routes.Add(new(EvidenceKind.Lengths, ByLength, Methods.Assess.Id, Methods.Assess.Source));
        if (HasAges(data))
        {
            routes.Add(new(data.Has(DataKind.TuningIndices) ? EvidenceKind.Xsa : EvidenceKind.Vpa, ByAge, AgeSteps.Section, AgeSteps.Source));
            if (data.Has(DataKind.TuningIndices) || data.Has(DataKind.YearlyIndices) || series?.ValueOrNull?.Indices.Count > 0) routes.Add(new(EvidenceKind.Integrated, IntegratedLine.Follow));
        }

        // A series that cannot be read is followed too, so that its fault is reported.
        if (series is null || (routes.Count > 0 && (series.ValueOrNull is { } read ? read.Count < FewestYears : data.Has(DataKind.Landings)))) return routes;
        if (Production.SideTables.AreIn(data) || series.ValueOrNull?.IndicesOrCpue.Count > 0) routes.Add(new(EvidenceKind.Production, SeriesLines.WithIndex));
        routes.Add(new(EvidenceKind.CatchOnly, SeriesLines.CatchAlone));
        return routes;
    }

    /// <summary>Beside lengths, a table of fish that were measured and aged is a key, and not the catch.</summary>
    private static bool HasAges(DataSet data) => AgeInputs.AreTheData(data) || data.Tables.Any(table => table.Kinds.Contains(DataKind.CatchAtAge) && !table.Kinds.Contains(DataKind.AgedFish));

    private static Line ByLength(Request request)
    {
        var (limits, chain) = (Assess.SprLimitsOf(request), new Chain(request));
        return new StatusReport(request, new LengthSteps(request, chain, new DataSteps(request, chain).Run()).Run(), limits).Write();
    }

    private static Line ByAge(Request request) => new AgeStatusReport(request, AgeSteps.Run(request), Assess.SprLimitsOf(request)).Write();
}

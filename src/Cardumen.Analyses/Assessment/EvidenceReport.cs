using Cardumen.Analyses.Advice;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The lines of evidence side by side, and the verdict of them all. Each line's steps and its own report follow as steps.</summary>
internal sealed class EvidenceReport
{
    public const string Section = "assess/all";

    /// <summary>A line by length or age, which can try every measure, serves for them if it has this much weight.</summary>
    private const double LeastWeightForMeasures = 0.25;

    private readonly ResultDocument result;
    private readonly IReadOnlyList<Line> lines;
    private readonly BiomassLimits limits;
    private readonly Synthesis synthesis;

    public EvidenceReport(Job job, IReadOnlyList<Line> lines)
    {
        (this.lines, result) = (lines, new(Section, "FAO 2011; Birge 1932", job.Seed));
        limits = Assess.BiomassLimitsOf(Assess.RequestFor(job, result));
        synthesis = Synthesis.Of([.. lines.Select(line => line.Evidence)], limits);
    }

    public (ResultDocument Document, Prospects? Prospects) Write()
    {
        var ratio = lines.Any(line => !line.IsReport && Counts(line)) ? "b_bmsy" : "spr_over_target";
        result.Estimates.Add(new(ratio, synthesis.Ratio, null) { Line = synthesis.Counted.ToArray() switch { [] => null, [var only] => SpeakerOf(only.Line), _ => new("together") } });
        if (synthesis.Counted.Count() > 1) result.Check(synthesis.Conflict is var (low, high) ? Check.Warning("lines-agree", Line.NameOf(low.Kind), Line.NameOf(high.Kind)) : Check.That(true, "lines-agree"));
        // A report's keys keep their meaning beside other data, so of the lines that count, those speak first.
        foreach (var line in lines.OrderByDescending(Counts).ThenByDescending(line => line.IsReport).ThenByDescending(line => line.IsReport ? 0 : Weighed(line).Weight)) Gather(line);
        foreach (var line in lines) result.Steps.AddRange(line.IsReport ? [.. line.Document.Steps, line.Document] : line.Document.Steps);
        foreach (var line in lines) line.Document.Steps.Clear();
        Table();
        result.Figures.Insert(0, new("evidence", Figure));
        result.Diagnosis = EvidenceWords.Diagnose(synthesis, limits, lines);
        return (result, Prospects());
    }

    private WeighedLine Weighed(Line line) => synthesis.Lines.First(one => ReferenceEquals(one.Line, line.Evidence));

    private bool Counts(Line line) => Weighed(line).Standing == Standing.Counted;

    private Speaker? SpeakerOf(Evidence line) => lines.Count > 1 ? new(Wording.CodeOf(line.Kind)) : null;

    /// <summary>Takes from a line what no earlier one has given, under its name. The numbers of one that does not count are shown only in its step.</summary>
    private void Gather(Line line)
    {
        var part = line.Document;
        foreach (var (key, value) in part.Settings) result.Settings.TryAdd(key, value);
        result.AddInputsOf(part);
        result.Check([.. ChecksOf(line)]);
        // The MSY and F of the catches alone are too rough to stand beside better numbers.
        if (!line.IsReport && (!Counts(line) || (line.Evidence.Kind == EvidenceKind.CatchOnly && synthesis.Counted.Count() > 1))) return;
        result.Estimates.AddRange([.. part.Estimates.Where(estimate => result.Find(estimate.Key) is null).Select(estimate => estimate with { Line = SpeakerOf(line.Evidence), IsRepeated = !Counts(line) })]);
        result.Repeated.AddRange([.. part.Tables.Concat(part.Repeated).Where(table => !result.Repeated.Exists(known => known.Key == table.Key))]);
        if (!line.IsReport) result.Figures.AddRange([.. part.Figures.Where(figure => !result.Figures.Exists(known => known.Key == figure.Key))]);
    }

    /// <summary>A line's warnings matter here only if it has a say in the verdict, or lost it. Its failure is not that of the lines that stand.</summary>
    private IEnumerable<Check> ChecksOf(Line line)
    {
        var (matters, worst) = (Weighed(line).Standing is Standing.Counted or Standing.Unreliable, Counts(line) || !synthesis.Counted.Any() ? CheckLevel.Fail : CheckLevel.Warning);
        return line.Document.Checks.Where(check => matters || (line.IsReport && check.Level == CheckLevel.Note))
            .Where(check => !result.Checks.Exists(known => known.Code == check.Code && known.Level >= check.Level))
            .Select(check => new Check(check.Code, check.Level > worst ? worst : check.Level, SpeakerOf(line.Evidence) is { } speaker ? [.. check.Values, speaker] : check.Values));
    }

    private void Table() => result.Table("evidence", synthesis.Lines, headline: true)
        .Column("line", w => Line.NameOf(w.Line.Kind)).Code("kind", w => Wording.CodeOf(w.Line.Kind)).Column("year", w => w.Line.Year).Column("ratio", w => w.Line.Ratio)
        .Column("prior", (_, i) => lines[i].Prior).Column("log_error", w => w.Line.Ratio is null ? null : w.Line.Error).Column("verdict", w => w.Line.OddsAlone(limits).Verdict)
        .Column("weight", w => 100 * w.Weight, Units.Percent).Column("standing", w => w.Standing);

    /// <summary>Each line with all its error, a prior under its line, and the verdict last.</summary>
    private void Figure(Chart chart)
    {
        List<(Phrase Name, Estimate Ratio, string Series)> rows = [];
        foreach (var line in lines.Where(line => line.Evidence.Whole is not null))
        {
            rows.Add((Line.NameOf(line.Evidence.Kind), line.Evidence.Whole!, Counts(line) ? "counted" : "not-counted"));
            if (line.Prior is { } prior) rows.Add((new("line.prior"), prior, "prior"));
        }
        if (synthesis.Counted.Count() > 1) rows.Add((new("line.together"), synthesis.Ratio!, "together"));
        var most = Math.Min(4, rows.Select(row => 1.05 * (row.Ratio.Upper ?? 0)).Append(2).Max());
        chart.X("ratio", range: new(0, rows.Select(row => 1.05 * row.Ratio.Value).Append(most).Max())).Y(new Axis(null, Names: [.. rows.Select(row => row.Name)]))
            .Zones(new(limits.Overexploited, limits.Underexploited), chart.Horizontal.Range!.Value.To, new(-1, rows.Count));
        foreach (var (series, tone, mark) in new[] { ("counted", Tone.Black, Mark.Points), ("not-counted", Tone.Grey, Mark.Points), ("prior", Tone.Purple, Mark.Rings), ("together", Tone.Black, Mark.Diamonds) })
        {
            chart.Estimates(series, rows.Index().Where(row => row.Item.Series == series).Select(row => ((double)row.Index, row.Item.Ratio)), tone, mark);
        }
    }

    private Prospects? Prospects()
    {
        var line = lines.Where(one => one.Prospects is not null).OrderByDescending(one => one.Prospects!.Best is Cardumen.Advice.SteadyStock && Weighed(one).Weight >= LeastWeightForMeasures)
            .ThenByDescending(one => Weighed(one).Weight).FirstOrDefault();
        return line?.Prospects is not { } prospects ? null : prospects with
        {
            Doubtful = prospects.Doubtful || synthesis.Conflict is not null || !Counts(line),
            Checks = [.. lines.Count > 1 ? (Check[])[Check.Note("measures-from-line", Line.NameOf(line.Evidence.Kind))] : [], .. prospects.Checks],
        };
    }
}

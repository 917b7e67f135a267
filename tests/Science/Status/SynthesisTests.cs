using Cardumen.Status;

namespace Cardumen.Tests.Science.Status;

public class SynthesisTests
{
    private const Sources Series = Sources.Catches | Sources.Index, Ages = Sources.Ages;

    private static readonly BiomassLimits Limits = new();

    [Fact]
    public void Two_lines_by_hand()
    {
        // Errors of 0.6 and 0.8 give weights of 0.64 and 0.36, and a variance of 0.384² + 0.288² + 2·0.3·0.384·0.288.
        var said = Synthesis.Of([Line(EvidenceKind.Production, Series, 0.4, 0.6), Line(EvidenceKind.Lengths, Sources.Lengths, 0.6, 0.8)], Limits);
        AllClose([0.64, 0.36], said.Lines.Select(line => line.Weight));
        Close(Math.Pow(0.4, 0.64) * Math.Pow(0.6, 0.36), said.Ratio.Value);
        Close(1.959964 * Math.Sqrt(0.2967552), Math.Log(said.Ratio.Upper.Value / said.Ratio.Value));
        Assert.Equal((Verdict.Overexploited, null), (said.Odds.Verdict, said.Conflict));
    }

    [Fact]
    public void The_same_data_never_count_twice()
    {
        var (production, catches) = (Line(EvidenceKind.Production, Series, 0.5, 0.6), Line(EvidenceKind.CatchOnly, Sources.Catches, 2, 0.8));
        var alone = Synthesis.Of([production], Limits);
        var covered = Synthesis.Of([production, catches], Limits);
        Assert.Equal((alone.Ratio, alone.Odds, Standing.Covered), (covered.Ratio, covered.Odds, covered.Lines[1].Standing));

        var twins = Synthesis.Of([Line(EvidenceKind.Xsa, Ages, 0.5, 0.6), Line(EvidenceKind.Integrated, Ages, 0.5, 0.6)], Limits);
        Close(alone.Ratio.Upper.Value, twins.Ratio.Upper);
    }

    [Fact]
    public void Opposite_verdicts_leave_none()
    {
        var said = Synthesis.Of([Line(EvidenceKind.Production, Series, 3, 0.6), Line(EvidenceKind.Lengths, Sources.Lengths, 0.05, 0.8)], Limits);
        Assert.Equal((EvidenceKind.Lengths, EvidenceKind.Production, Verdict.Undetermined), (said.Conflict.Value.Low.Kind, said.Conflict.Value.High.Kind, said.Odds.Verdict));
    }

    [Fact]
    public void Old_and_unreliable_lines_do_not_count_and_catches_alone_give_no_verdict()
    {
        var catches = Line(EvidenceKind.CatchOnly, Sources.Catches, 0.05, 0.8) with { NeedsCompany = true };
        var said = Synthesis.Of([Line(EvidenceKind.Lengths, Sources.Lengths, 0.1, 0.8) with { Year = 2010 }, Line(EvidenceKind.Production, Series, 0.1, 0.6) with { Unreliable = true }, catches], Limits);
        Assert.Equal([Standing.Outdated, Standing.Unreliable, Standing.Counted], said.Lines.Select(line => line.Standing));
        Assert.True(said.Odds.Overexploited > 0.99);
        Assert.Equal(Verdict.Undetermined, said.Odds.Verdict);
        Assert.Null(Synthesis.Of([catches with { Unreliable = true }], Limits).Ratio);
    }

    /// <summary>A line whose whole error is the one given.</summary>
    private static Evidence Line(EvidenceKind kind, Sources sources, double ratio, double error)
    {
        var line = new Evidence(kind, sources, null, 2024);
        return line with { Ratio = Estimate.Within(Math.Log(ratio), Estimate.Z95 * Math.Sqrt((error * error) - (line.MeasuredError * line.MeasuredError))).Map(Math.Exp) };
    }
}

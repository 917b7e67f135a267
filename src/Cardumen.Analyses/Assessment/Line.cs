using Cardumen.Analyses.Advice;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>A line of evidence that has been followed to its end.</summary>
/// <param name="Document">Its estimates, checks and steps, and what it would say by itself.</param>
/// <param name="Prospects">Null when it cannot foresee the effect of a measure.</param>
internal sealed record Line(Evidence Evidence, ResultDocument Document, Prospects? Prospects)
{
    /// <summary>The B/Bmsy that it would have given without data.</summary>
    public Estimate? Prior { get; init; }

    /// <summary>Whether its document is a whole report, which stands for the assessment when there is no other line.</summary>
    public bool IsReport => Document.Method != EvidenceReport.Section;

    public static Phrase NameOf(EvidenceKind kind) => new("line." + Wording.CodeOf(kind));
}

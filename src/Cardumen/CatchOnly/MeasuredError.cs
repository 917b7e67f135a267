namespace Cardumen.CatchOnly;

/// <summary>What every catch-only status must say of itself. The figures are for over 300 assessed stocks; docs/catch-only.md has the command.</summary>
internal static class MeasuredError
{
    public static Check OfCmsy => Check.Warning("catch-only-error-cmsy");

    public static Check OfPanel => Check.Warning("catch-only-error-panel");

    public static Check OfEnsemble => Check.Warning("catch-only-error-ensemble");

    public static Check OfSra => Check.Warning("catch-only-error-sra");

    /// <summary>On simulated stocks; docs/production.md has the command.</summary>
    public static Check OfSraWithIndex => Check.Warning("sra-index-error");

    public static Check OfRefit => Check.Warning("catch-only-error-refit");

    /// <summary>Warns when the last depletion fills over half of its prior range, so that the catches have added little.</summary>
    public static Check Learnt(Estimate depletion, Interval prior)
    {
        var filled = Math.Max(0, Math.Min(depletion.Upper!.Value, prior.To) - Math.Max(depletion.Lower!.Value, prior.From)) / prior.Width;
        return Check.That(filled <= 0.5, "status-repeats-prior", filled, prior);
    }
}

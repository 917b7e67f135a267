namespace Cardumen.Analyses.Effort;

/// <summary>What the two methods of effort share.</summary>
internal static class EffortReport
{
    public static readonly TextSetting Standard = new("standard-gear", "NAME");

    /// <summary>The table that the production models read back: plain columns, with the index's error as a coefficient of variation.</summary>
    public static void Series(this ResultDocument result, IEnumerable<(int? Year, double? Catch, Estimate? Effort, Estimate? Index)> years, string? unit)
    {
        var dated = years.Where(year => year.Year is not null).ToArray();
        if (dated.Length == 0) return;
        result.Table("series", dated).Column("year", y => y.Year).Column("catch", y => y.Catch, unit).Column("effort", y => y.Effort?.Value).Column("index", y => y.Index?.Value)
            .Column("index_cv", y => y.Index is { Upper: { } upper } index && Math.Log(upper / index.Value) / Estimate.Z95 is > 1e-6 and var error ? Math.Sqrt(Math.Exp(error * error) - 1) : null);
    }

    /// <summary>A yearly quantity with its band, and beside it the one recorded.</summary>
    public static Chart Against(this Chart chart, string name, IEnumerable<(int? Year, Estimate? Value, double? Recorded)> years)
    {
        var known = years.Where(year => year.Value is not null).Select(year => (X: (double)year.Year!, Value: year.Value!, year.Recorded)).ToArray();
        return chart.Years(years.Select(year => year.Year!.Value)).Y(name).Band(null, known.Select(y => (y.X, y.Value))).Plot(Mark.Points, "corrected", known.Select(y => (y.X, y.Value.Value)))
            .Plot(Mark.Dashes, "recorded", known.Select(y => (y.X, y.Recorded ?? double.NaN)), Tone.Vermilion);
    }

    public static string? Named(string label) => label.Length > 0 ? label : null;
}

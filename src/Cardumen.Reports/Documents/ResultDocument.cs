using Cardumen.Reports.Figures;
using Cardumen.Reports.Messages;
using Cardumen.Status;

namespace Cardumen.Reports.Documents;

/// <summary>A file that a result was computed from, and how it was read.</summary>
internal sealed record InputRecord(string File, string Sha256, Phrase Reading)
{
    public string? Sheet { get; init; }
}

internal sealed record NamedEstimate(string Key, Estimate? Estimate, string? Unit)
{
    /// <summary>On the first estimate: what they are all of, where the method had a choice.</summary>
    public Phrase? Lead { get; init; }

    /// <summary>The line of evidence that it comes from, in a result that has several.</summary>
    public Speaker? Line { get; init; }

    /// <summary>Programs find it in this document too. People are shown it only in its step, beside its warnings.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>What people are shown: runs of estimates, each under the name of its line if it has one.</summary>
    public static IEnumerable<IGrouping<Speaker?, NamedEstimate>> ByLine(IEnumerable<NamedEstimate> estimates) => estimates.Where(estimate => !estimate.IsRepeated).GroupBy(estimate => estimate.Line);
}

/// <summary>The first screen of an assessment, in plain words.</summary>
internal sealed record Diagnosis(VerdictOdds Odds, IReadOnlyList<Phrase> Findings, IReadOnlyList<Phrase> Confidence, IReadOnlyList<Phrase> Advice, IReadOnlyList<Phrase> DataNeeds);

/// <summary>
/// Everything that one run of a method has to say, in no language and no file format. Keys are English snake_case,
/// and the catalogues name them: "name.KEY" for estimates and columns, "table.KEY" and "figure.KEY" for captions.
/// </summary>
internal sealed class ResultDocument(string method, string source, int seed)
{
    public const int Format = 1;

    public static string Version => typeof(ResultDocument).Assembly.GetName().Version!.ToString(3);

    public string Method { get; } = method;

    /// <summary>The command's id. <see cref="Method"/> may add a route, as in "assess/ages", which has its own wording.</summary>
    public string Command => Method.Split('/')[0];

    public string Source { get; } = source;

    public int Seed { get; } = seed;

    public string? Stock { get; set; }

    /// <summary>Strings, doubles and booleans: each setting that the method used, defaults too.</summary>
    public Dictionary<string, object> Settings { get; } = [];

    public List<InputRecord> Inputs { get; } = [];

    public List<NamedEstimate> Estimates { get; } = [];

    public List<ResultTable> Tables { get; } = [];

    /// <summary>Tables of its steps that programs find in this document too. People are shown them once, in the step.</summary>
    public List<ResultTable> Repeated { get; } = [];

    public List<Figure> Figures { get; } = [];

    public List<Check> Checks { get; } = [];

    public List<ResultDocument> Steps { get; } = [];

    /// <summary>Further files for the output folder, by their path within it.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    public Diagnosis? Diagnosis { get; set; }

    public Phrase? Lead => Estimates.FirstOrDefault()?.Lead;

    /// <summary>What a page needs to try other choices on this result without making it again. It is never written.</summary>
    public object? Basis { get; set; }

    public double? ComputeSeconds { get; set; }

    public NamedEstimate? Find(string key) => Estimates.Find(estimate => estimate.Key == key);

    public ResultDocument Estimate(string key, Estimate? estimate, string? unit = null)
    {
        Estimates.Add(new(key, estimate is not null && double.IsFinite(estimate.Value) ? estimate : null, unit));
        return this;
    }

    public ResultDocument Estimate(string key, double? value, string? unit = null) => Estimate(key, value is { } known ? new Estimate(known) : null, unit);

    /// <summary>Starts a table with a row for each item; add its columns to what is returned.</summary>
    public TableBuilder<T> Table<T>(string key, IEnumerable<T> items, bool headline = false)
    {
        T[] rows = [.. items];
        Tables.Add(new(key, rows.Length, []) { IsHeadline = headline });
        return new(Tables[^1], rows);
    }

    /// <summary>The figure is described only if it is drawn, so it may be costly.</summary>
    public void Figure(string key, Action<Chart> describe) => Figures.Add(new(key, describe));

    /// <summary>Failures too: what a result that rests on this one must repeat.</summary>
    public IEnumerable<Check> Warnings => Checks.Where(check => check.Level >= CheckLevel.Warning);

    /// <summary>Takes from a part's inputs those that are new here.</summary>
    public void AddInputsOf(ResultDocument part) =>
        Inputs.AddRange([.. part.Inputs.Where(input => !Inputs.Exists(known => (known.File, known.Sheet, known.Reading.Key) == (input.File, input.Sheet, input.Reading.Key)))]);

    public void Check(params IEnumerable<Check> checks) => Checks.AddRange(checks);
}

/// <summary>The units that results and settings share.</summary>
internal static class Units
{
    public const string PerYear = "1/year";
    public const string Years = "year";

    /// <summary>Tables show people whole numbers of it.</summary>
    public const string Percent = "percent";

    /// <summary>Stands for the data's own unit, in a setting.</summary>
    public const string Length = "length";
}

using Cardumen.Analyses.Cohorts;
using Cardumen.Data;
using Cardumen.Data.AtAge;
using Cardumen.Numerics;

namespace Cardumen.Analyses.Catalogue;

/// <summary>One run of a method: hands it its data and settings, and records in the result each one that it takes.</summary>
/// <param name="prepared">Data that an earlier step has made ready, in place of the files' own.</param>
internal sealed class Request(Job job, Method method, Choices choices, IReadOnlyDictionary<DataKind, object>? prepared = null)
{
    public static readonly CountSetting Bootstrap = new("bootstrap", 0, 100_000);

    private readonly List<Reading> readings = [];
    private readonly IReadOnlyList<Setting> settings = method.Settings;

    public Job Job { get; } = job;

    /// <summary>An assessment puts here the document of the route that it took.</summary>
    public ResultDocument Result { get; set; } = new(method.Id, method.Source, job.Seed);

    public bool Has(DataKind kind) => prepared?.ContainsKey(kind) == true || (IsOffered(kind) && Job.Data.Has(kind));

    public T Read<T>(DataKind<T> kind)
        where T : class => Find(kind) ?? throw NeedsData();

    public ProblemException NeedsData() => Problem.BadInput("needs-data", [method.Takes.Select(Term).ToArray()]).Raise();

    public T? Find<T>(DataKind<T> kind)
        where T : class => (T?)(prepared?.GetValueOrDefault(kind) ?? (IsOffered(kind) && Job.Data.Read(kind) is { } reading ? Record(reading) : null));

    public double? Find(NumberSetting setting) => (double?)Take(setting);

    public double Get(NumberSetting setting) => Find(setting) ?? throw Missing(setting);

    public int? Find(CountSetting setting) => (int?)(double?)Take(setting);

    public int Get(CountSetting setting) => Find(setting) ?? throw Missing(setting);

    public bool Get(FlagSetting setting) => Take(setting) is true;

    public string? Find(TextSetting setting) => (string?)Take(setting);

    public T? Find<T>(ChoiceSetting<T> setting)
        where T : struct, Enum => Take(setting) is { } word ? setting.Read(word) : null;

    public T Get<T>(ChoiceSetting<T> setting)
        where T : struct, Enum => Find(setting) ?? throw Missing(setting);

    public Interval? Find(RangeSetting setting) => FindAll(setting)?[0];

    public Interval[]? FindAll(RangeSetting setting) => Take(setting) is string text ? RangeSetting.Read(text) : null;

    /// <summary>Whether a value was given, as against a default.</summary>
    public bool Gave(Setting setting) => choices.Of(setting) is not null;

    /// <summary>What was given for some settings, to hand on to a step.</summary>
    public Choices Given(params IEnumerable<Setting> some) => choices.Only(some);

    /// <summary>Records what the method chose for a setting that the user left open.</summary>
    public void Chose(Setting setting, object value) => Result.Settings[setting.Key] = value;

    /// <summary>Refuses two settings that say the same thing in different ways.</summary>
    public void OneOf(Setting first, Setting second)
    {
        if (Gave(first) && Gave(second)) throw Problem.BadInput("option-conflict", first.Option, second.Option).Raise();
    }

    public Resampling Resampling(int draws)
    {
        Chose(Bootstrap, (double)(draws = Find(Bootstrap) ?? draws));
        return new(draws, Job.Seed) { Threads = Job.Threads, Cancellation = Job.Cancellation, Progress = Job.Progress };
    }

    public Outcome<object> Execute() => Execute(method.Execute);

    /// <summary>Runs the method, or a part of it. A problem with the data gains the file and, where it can be found, the cell.</summary>
    public Outcome<T> Execute<T>(Func<Request, T> run)
        where T : class
    {
        var outcome = Outcome.Of(() => run(this));
        if (outcome.Problem is not { Place: null } problem || readings.Count == 0 || problem.Code.StartsWith("option", StringComparison.Ordinal)) return outcome;
        var cell = problem.AtLength is { } length ? readings[0].How.PlaceOfLength?.Invoke(length) : null;
        return problem.At(cell ?? readings[0].How.Table.Grid.Origin);
    }

    /// <summary>Notes a table in the result, once, with all that its reader had to say.</summary>
    public object Record(Reading reading)
    {
        if (readings.Contains(reading)) return reading.Data;
        readings.Add(reading);
        Result.Inputs.Add(new(reading.File.Name, reading.File.Sha256, Describe(reading)) { Sheet = reading.How.Table.Grid.Origin.Sheet });
        // Of a file's second reading, only what is new.
        var first = readings.Find(earlier => earlier.How.Table.Grid == reading.How.Table.Grid) == reading;
        Result.Check(reading.How.Notes.Where(note => first || (note.Code != "columns-unused" && !Result.Checks.Exists(check => check.Code == note.Code))));
        return reading.Data;
    }

    public static Term Term(DataKind kind) => new(kind.Id.Replace('-', '_'));

    private ProblemException Missing(Setting setting) => Problem.BadInput("option-missing", setting.Option, new Phrase("option." + setting.Name) { Method = method.Id }).Raise();

    private static Phrase Describe(Reading reading)
    {
        var (grid, rows) = (reading.How.Table.Grid, reading.How.Table.Count);
        var form = grid.Separator is { } separator ? new Phrase("reading.text", grid.Encoding ?? "", separator) : new Phrase("place.sheet", grid.Origin.Sheet ?? "");
        if (reading.Data is AgeTable { Series: [_, ..] series } table)
        {
            return new("reading.at-age", series.Select(one => one.Quantity).Distinct().Select(AgeInputs.NameOf).ToArray(), series.Sum(one => one.Cells.Count(cell => cell.Value >= 0)), table.LowestoftCode is null ? form : new Phrase("reading.lowestoft"));
        }
        return reading.Data is LengthData { Samples: var samples } lengths
            ? new("reading.lengths", new Phrase("reading." + Wording.CodeOf(reading.How.Layout!)), samples.Samples.Count, samples.Pooled.Total * lengths.Scale, samples.Classes.Count,
                new Interval(samples.Classes[0].Lower, samples.Classes[^1].Upper), Lengths.LengthFigures.Unit(lengths), form)
            : new("reading.table", Term(reading.Kind), rows, form);
    }

    /// <summary>A step of an assessment from lengths may read the files' side tables, but none that would take the lengths' place.</summary>
    private bool IsOffered(DataKind kind) => prepared is null || kind == DataKind.Landings || kind == DataKind.CatchSeries || kind == DataKind.AgedFish;

    private object? Take(Setting setting)
    {
        if (!settings.Contains(setting)) throw new ArgumentException($"{method.Id} does not declare {setting.Option}.", nameof(setting));
        var value = choices.Of(setting) ?? setting.Default;
        if (value is not null) Result.Settings[setting.Key] = value;
        return value;
    }
}

using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Lengths;

namespace Cardumen.Data.Kinds;

/// <param name="MeanLength">Of the lengths as the file has them, before any grouping.</param>
/// <param name="FileWidth">The width of the file's own classes; null if it has none, or several.</param>
/// <param name="Scale">The fish that each unit counted stands for: 1000 for a catch in thousands.</param>
internal sealed record LengthData(LengthSamples Samples, double MeanLength, double? FileWidth, double Scale)
{
    /// <summary>For samples that were raised: the years of catch that they hold.</summary>
    public double? YearsOfCatch { get; init; }

    public LengthUnit Unit => Samples.Classes.Unit;
}

/// <summary>Length frequencies, in any of the four layouts.</summary>
internal sealed class LengthsKind() : DataKind<LengthData>("lengths", rank: 600, "date", "length", "count")
{
    public override object?[][] TemplateExample => [["2024-01-15", 20.5, 12], ["2024-01-15", 21.5, 30], ["2024-02-15", 21.5, 9], ["2024-02-15", 22.5, 25]];

    /// <summary>These kinds may have a column of lengths, or of unnamed numbers, that is no sample of the catch.</summary>
    private static DataKind[] Others => [Recaptures, CohortLengths, EffortPeriods, GrowthStudies, Landings, TrawlExperiment, GillnetExperiment, StockRecruit, SpeciesPrices, FleetCosts];

    public override bool Matches(Table table, ReadOptions options) =>
        (LengthColumns.AreIn(table, options) ? !table.Has(Role.Sd) && (!table.Has(Role.F) || table.Has(Role.Count)) : !table.Has(Role.Age) && Unnamed(table, options) is not null && Series.SeriesLayout.Of(table) is not { IsGuess: false })
        && !Array.Exists(Others, kind => kind.Matches(table, options))
        && (LengthColumns.AreIn(table, options) || !Array.Exists(SurveyTables, kind => kind.Matches(table, options)));

    protected override LengthData Read(TableReader reader)
    {
        if (!LengthColumns.AreIn(reader.Table, reader.Options)) reader.Rename(Unnamed(reader.Table, reader.Options)!);
        reader.RequireOneStock();
        var table = reader.Table;
        if (reader.Options.Layout == Layout.FishColumns || !LengthColumns.AreIn(table, reader.Options)) return FishColumns(reader);

        var lengths = LengthColumns.Read(reader);
        if (Array.TrueForAll(lengths.From, double.IsNaN)) throw reader.Fault(0, lengths.Column, "missing-value");
        reader.PlaceOfLength = length => table.At(lengths.RowFrom(length), lengths.Column);
        var (layout, columns) = LayoutOf(reader, lengths);
        reader.Layout = layout;
        columns = CountColumns.Sift(reader, lengths.Column, columns, byClass: layout == Layout.Classes || table.Has(Role.Dated));
        NoteDoubtfulCounts(reader, columns);
        if (layout == Layout.Classes)
        {
            var classes = LengthColumns.Classes(reader, lengths);
            return Finish(reader, lengths.Column, classes, Tally.Wide(reader, lengths, classes, columns), columns, null);
        }

        var counts = reader.Numbers(columns, Role.Count);
        if (layout == Layout.Fish && lengths.To is null && Array.IndexOf(lengths.From, 0) is >= 0 and var zero) throw reader.Fault(zero, lengths.Column, "zero-length");
        var grouping = lengths.To is null ? FishLengths.Group(reader, [lengths], counts, LengthColumns.MarkOf(reader, lengths.Column)) : null;
        var bins = grouping?.Bins ?? LengthColumns.Classes(reader, lengths);
        return Finish(reader, lengths.Column, bins, Tally.Long(reader, lengths, bins, RowSamples.Read(reader), counts, columns), columns, grouping);
    }

    /// <summary>Roles for a table whose headers name no length; null if it does not look like lengths.</summary>
    private static Column[]? Unnamed(Table table, ReadOptions options)
    {
        Column[] columns = [.. table.Columns];
        if (columns.Length == 0 || table.Count == 0) return null;
        if (options.Layout == Layout.FishColumns || Array.TrueForAll(columns, c => c.Role is Role.Dated or Role.Total)) return columns;

        var first = Array.FindIndex(columns, c => c.Role is Role.Unknown or Role.Mean);
        if (first < 0 || table.Has(Role.M) || table.Has(Role.Catch) || table.Has(Role.Index) || YearlyIndicesKind.AreIn(table)) return null;
        if (table.HeaderRow is null && table.Sample(columns[0]).All(cell => DateText.Parse(cell) is not null))
        {
            // Date, length and perhaps count. Years that never repeat are a series of some other kind.
            if (columns.Length is < 2 or > 3 || table.Sample(columns[0]).Distinct().Count() == table.Sample(columns[0]).Length) return null;
            Role[] roles = [Role.Date, Role.Length, Role.Count];
            return [.. columns.Select((c, i) => c with { Role = roles[i] })];
        }
        var cells = table.Sample(columns[first]);
        if (2 * cells.Count(cell => ClassLabel.Parse(cell) is not null && DateText.Parse(cell) is null) <= cells.Length) return null;
        columns[first] = columns[first] with { Role = Role.Length };
        return columns;
    }

    private static (Layout Layout, Column[] Counts) LayoutOf(TableReader reader, ClassColumn lengths)
    {
        var table = reader.Table;
        var named = CountColumns.Candidates(reader, lengths.Column, orUnnamed: false);
        var any = named.Length > 0 ? named : CountColumns.Candidates(reader, lengths.Column, orUnnamed: true);
        if (reader.Options.Layout is { } given)
        {
            return given == Layout.Fish ? (given, []) : any.Length > 0 ? (given, any) : throw Problem.BadInput("no-count-column").At(table.Grid.Origin).Raise();
        }

        var rowsAreSamples = table.Columns.Any(c => c.Role is Role.Date or Role.Year or Role.Month or Role.TimeOfYear || (c.Role is Role.Fleet or Role.Sample && !any.Contains(c)));
        var repeats = (Bins.Distinct([lengths.From], Regrouping.MaxClasses)?.Length ?? 0) < lengths.From.Count(double.IsFinite) * (table.Count > Regrouping.MaxClasses ? 1 : 0.8);
        if (table.Has(Role.Dated)) return (table.Has(Role.Year) ? Layout.Long : Layout.Classes, named);
        if (named.Length > 0) return (rowsAreSamples || repeats || table.Has(Role.Other) && HasDuplicates(lengths) || !IsTable(lengths) ? Layout.Long : Layout.Classes, named);
        if (any.Length > 0 && !rowsAreSamples && !repeats && !table.Has(Role.Weight) && IsTable(lengths)) return (Layout.Classes, any);

        // No column is named as a count. Each row is then a fish, unless the file looks like a tally all the same.
        Column[] suspects = [.. any.Where(c => c.Role == Role.Unknown && table.SampleNumbers(c) is [_, ..] numbers && (table.HeaderRow is null || numbers.All(double.IsInteger)))];
        if (suspects.Length > 0 && (table.HeaderRow is null || LooksTallied(reader, lengths)))
        {
            throw Problem.BadInput("layout-ambiguous", suspects[0].Name).At(table.AtHeader(suspects[0])).Raise();
        }
        if (LooksTallied(reader, lengths) && !table.Has(Role.Weight) && !table.Has(Role.Age)) reader.Notes.Add(Check.Warning("looks-like-classes"));
        return (Layout.Fish, []);
    }

    /// <summary>Among single fish, a column with a name such as "No." or "Catch" may or may not count them.</summary>
    private static void NoteDoubtfulCounts(TableReader reader, Column[] counts)
    {
        var table = reader.Table;
        if (reader.Options.CountColumn is not null || reader.Options.Layout is not null) return;
        foreach (var column in table.Columns.Where(c => c.MayCount)) reader.Notes.Add(Check.Warning("count-not-assumed", column.Name));
        if (counts is [{ Role: Role.Count } only] && !only.Words.HasAny(Vocabulary.Frequency) && table.SampleNumbers(only) is { Length: >= 8 } numbers
            && 2 * numbers.Count(number => number > 1) > numbers.Length && ColumnRoles.ListsFish(table))
        {
            reader.Notes.Add(Check.Warning("count-assumed", only.Name));
        }
    }

    private static bool HasDuplicates(ClassColumn lengths) => lengths.From.Where(double.IsFinite).CountBy(value => value).Any(count => count.Value > 1);

    /// <summary>Whether the lengths are mostly one step apart, as a table's classes are and a list of measurements is not.</summary>
    private static bool IsTable(ClassColumn lengths)
    {
        if (lengths.To is not null) return true;
        double[] sorted = [.. lengths.From.Where(double.IsFinite).Distinct().Order()];
        double[] gaps = [.. sorted.Skip(1).Select((value, i) => value - sorted[i]).Order()];
        return gaps.Length < 2 || gaps.Count(gap => Math.Abs(gap - gaps[gaps.Length / 2]) < 0.05 * gap) >= 0.6 * gaps.Length;
    }

    /// <summary>Among real fish, lengths come in no order or come twice running.</summary>
    private static bool LooksTallied(TableReader reader, ClassColumn lengths)
    {
        var first = lengths.From[..Math.Min(reader.Table.Count, 500)];
        return first.Length >= 8 && first.Skip(1).Where((value, i) => value > first[i]).Count() >= 0.75 * (first.Length - 1)
            && !first.Skip(1).Where((value, i) => value == first[i]).Any() && IsTable(lengths with { From = first });
    }

    private static LengthData FishColumns(TableReader reader)
    {
        reader.Layout = Layout.FishColumns;
        Column[] columns = [.. reader.Table.Columns.Where(c => c.Role is not (Role.Total or Role.Other))];
        ClassColumn[] lengths = [.. reader.Numbers(columns, Role.Length).Select((values, i) => new ClassColumn(columns[i], values, null))];
        foreach (var column in lengths)
        {
            // A list of fish has no zeros, and few gaps before its end; a column of counts has many of both.
            var gaps = column.From.Reverse().SkipWhile(double.IsNaN).Count(double.IsNaN);
            var zero = Array.IndexOf(column.From, 0);
            if (reader.Options.Layout is null && (zero >= 0 || 4 * gaps > column.From.Count(double.IsFinite))) throw Problem.BadInput("no-length-column").At(reader.Table.AtHeader(column.Column)).Raise();
            if (zero >= 0) throw reader.Fault(zero, column.Column, "zero-length");
            MissingCodes.InLengths(reader, column.Column, column.From);
        }
        var grouping = FishLengths.Group(reader, lengths, [], reader.Options.ClassMark);
        var tally = Tally.Empty(reader, Tally.Samples(reader, columns), grouping.Bins);
        for (var k = 0; k < lengths.Length; k++)
        {
            foreach (var length in lengths[k].From.Where(double.IsFinite)) tally.Counts[k][grouping.Bins.IndexOf(length)]++;
        }
        return Finish(reader, columns[0], grouping.Bins, tally, [], grouping);
    }

    /// <summary>A fish or two far above the rest, or any number beyond a wide gap, as when some are in mm and some in cm.</summary>
    private static void NoteOutliers(TableReader reader, LengthFrequency pooled)
    {
        var (classes, counts) = (pooled.Classes, pooled.Counts);
        int[] filled = [.. Enumerable.Range(0, classes.Count).Where(i => counts[i] > 0)];
        var largest = classes[filled[^1]];
        if (largest.Lower > 1.6 * pooled.Quantile(pooled.Total < 300 ? 0.95 : 0.99) && counts.Where((_, i) => classes[i].Lower > 0.75 * largest.Lower).Sum() <= 2)
        {
            reader.Notes.Add(Check.Warning("length-outlier", classes.Mark(filled[^1]), At(largest.Lower)));
            return;
        }
        var below = 0.0;
        foreach (var (last, next) in filled.Zip(filled.Skip(1)))
        {
            var share = (below += counts[last]) / pooled.Total;
            if (share < 0.05 || classes[next].Lower <= (share > 0.9 ? 1.6 : 3) * classes[last].Upper) continue;
            reader.Notes.Add(Check.Warning("lengths-apart", classes[last].Upper, classes[next].Lower, pooled.Total - below, At(classes[next].Lower)));
            return;
        }

        Place At(double length) => reader.PlaceOfLength?.Invoke(length) ?? reader.Table.Grid.Origin;
    }

    private static LengthData Finish(TableReader reader, Column column, Bins bins, Tally tally, Column[] countColumns, FishLengths? fish)
    {
        var (kind, scale) = tally.Meaning(reader, countColumns);
        var pooled = Build(LengthUnit.Centimetre).Pooled;
        if (pooled.Total == 0) throw Problem.BadInput("no-fish").At(reader.Table.Grid.Origin).Raise();
        var samples = Build(LengthColumns.Unit(reader, column, pooled.Quantile(0.99)));

        if (samples.Samples.Where(s => s.Frequency.Total == 0).Select(s => s.Label).ToArray() is [_, ..] empty) reader.Notes.Add(Check.Note("empty-samples", empty.Length, empty));
        NoteOutliers(reader, pooled);

        var fileWidth = fish is { Regrouped: true } ? null : samples.Classes.Width;
        if (reader.Options.ClassWidth is { } width && fish is not { Regrouped: true } && width != fileWidth) samples = Regrouping.ToWidth(samples, width).Value;
        return new(samples, fish is { Regrouped: true } ? fish.Mean : pooled.MeanLength, fileWidth, scale);

        LengthSamples Build(LengthUnit unit)
        {
            var classes = LengthClasses.FromLimits(bins.Limits, unit);
            return new(tally.Keys.Select((key, i) => new LengthSample(key.Label, new(classes, tally.Counts[i], kind), key.Time, key.Group)).OrderBy(s => s.Time?.DecimalYear));
        }
    }
}

internal abstract partial class DataKind
{
    public static readonly LengthsKind Lengths = new();
}

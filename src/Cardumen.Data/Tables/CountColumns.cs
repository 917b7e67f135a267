using Cardumen.Data.Cells;
using Cardumen.Data.Grids;
using Cardumen.Lengths;

namespace Cardumen.Data.Tables;

/// <summary>Which columns hold numbers of fish. No fish is counted twice, and no column that might hold some is left out in silence.</summary>
internal static class CountColumns
{
    /// <summary>Dated samples, else named counts, else any other numbers.</summary>
    public static Column[] Candidates(TableReader reader, Column classes, bool orUnnamed)
    {
        var table = reader.Table;
        if (reader.Options.CountColumn is { } names)
        {
            return table.Columns.Any(c => Words.Same(c.Header, names)) ? [table.Named(names)] : [.. names.Split(',', StringSplitOptions.TrimEntries).Select(table.Named).Distinct()];
        }
        if (table.Has(Role.Dated)) return table.All(Role.Dated);

        Column[] unnamed = [.. table.Columns.Where(c => c != classes && (c.Role is Role.Unknown or Role.Sample or Role.Fleet || NamesPlace(c)) && table.SampleNumbers(c) is not null)];
        Column[] named = [.. table.All(Role.Count).Where(c => !Vocabulary.IsTotal(c.Words) || table.All(Role.Count).Length == 1)];
        // "No. machos" makes a count of "Hembras".
        if (Array.Exists(named, c => c.Words.HasAny(Vocabulary.Sexes))) named = [.. named.Concat(unnamed.Where(c => c.Words.HasAny(Vocabulary.Sexes))).OrderBy(c => c.Index)];
        if (named.Length > 0 && Array.TrueForAll(named, c => c.Words.HasAny(Vocabulary.Percent)) && new DerivedColumns(table, classes) is var numbers
            && Array.TrueForAll(named, c => numbers.Explain(c, unnamed) is not null) && Array.Exists(unnamed, numbers.IsWhole))
        {
            // The shares are named, and the counts behind them are not.
            return unnamed;
        }
        return named.Length > 0 || !orUnnamed ? Prefer(named, c => !c.Words.HasAny(Vocabulary.Percent)) : unnamed;
    }

    /// <summary>The candidates without those that repeat the others' fish.</summary>
    /// <param name="byClass">Whether each row is a class, so that any column of whole numbers might be a sample.</param>
    public static Column[] Sift(TableReader reader, Column classes, Column[] candidates, bool byClass)
    {
        if (reader.Options.CountColumn is not null || candidates.Length == 0 || (candidates.Length == 1 && !byClass)) return candidates;
        var (table, numbers) = (reader.Table, new DerivedColumns(reader.Table, classes));
        List<Column> kept = [.. candidates];
        var times = candidates.ToDictionary(c => c.Index, c => c.Role == Role.Dated && DateText.Parse(c.Header) is { } date ? date.DayFirst ?? date.MonthFirst : null);
        foreach (var column in candidates.OrderBy(c => !numbers.IsWhole(c)).ThenBy(c => c.Words.HasAny(Vocabulary.Raised)).ThenBy(c => !c.Words.HasAny(Vocabulary.Measured)).Reverse())
        {
            // A day or a month sums no more than a year's columns, and that keeps thousands of samples quick.
            var reach = times[column.Index] is { Precision: not TimePrecision.Year } ? 366 : int.MaxValue;
            var others = kept.FindAll(other => other.Index != column.Index && Math.Abs(other.Index - column.Index) <= reach);
            if (times[column.Index] is { Precision: TimePrecision.Year } year && others.FindAll(other => IsPartOf(year, times[other.Index])) is [_, ..] parts)
            {
                if (!numbers.IsSum(column, parts)) throw Problem.BadInput("period-overlaps", column.Name, parts[0].Name).At(table.AtHeader(column)).Raise();
                LeaveOut(column, (Derivation.SumOfColumns, parts[0]));
            }
            else if (numbers.Explain(column, others, sumsOnly: column.Role == Role.Dated) is { } derived)
            {
                LeaveOut(column, derived);
            }
        }

        // Fish measured and the numbers raised from them are the same fish, whether or not one factor links them.
        var saysMeasured = kept.Exists(c => c.Words.HasAny(Vocabulary.Measured));
        var measured = Prefer(Prefer([.. kept], c => !c.Words.HasAny(Vocabulary.Raised)), c => !saysMeasured || c.Words.HasAny(Vocabulary.Measured + " " + Vocabulary.Sexes));
        foreach (var raised in kept.Except(measured)) reader.Notes.Add(Check.Warning("raised-left-out", raised.Name, measured[0].Name));
        if (byClass) AccountForTheRest(reader, numbers, [.. table.Columns.Where(c => c != classes).Except(candidates)], measured);
        return measured;

        void LeaveOut(Column column, (Derivation How, Column From) derived)
        {
            kept.Remove(column);
            reader.Notes.Add(derived.How == Derivation.Multiple
                ? Check.Warning("multiple-left-out", column.Name, derived.From.Name)
                : Check.Note("derived-left-out", column.Name, derived.How, derived.From.Name));
        }
    }

    private static void AccountForTheRest(TableReader reader, DerivedColumns numbers, Column[] rest, Column[] kept)
    {
        var table = reader.Table;
        Column[] doubtful = [.. rest.Where(c => (c.Role is Role.Unknown or Role.Sample or Role.Fleet or Role.Count || NamesPlace(c)) && !Vocabulary.IsTotal(c.Words) && !c.Words.HasAny(Vocabulary.Percent)
            && table.SampleNumbers(c) is [_, ..] && numbers.Explain(c, kept) is not ({ } and not (Derivation.Multiple, { Role: Role.Dated })))];
        // A mistyped date must not lose its sample.
        var odd = kept[0].Role != Role.Dated ? null : Array.Find(doubtful, c => (c.Index > kept[0].Index && c.Index < kept[^1].Index) || c.Header.Any(char.IsAsciiDigit)
            || c.Words.Any(word => word.Length >= 3 && DateText.Month(word[..3]) is not null));
        if (odd is not null) throw Problem.BadInput("not-a-date", odd.Header).At(table.AtHeader(odd)).Raise();
        if (Array.FindAll(doubtful, c => table.Sample(c).Distinct().Count() > 1 && (numbers.IsWhole(c) || !numbers.IsWhole(kept[0]))) is [_, ..] left)
        {
            reader.Notes.Add(Check.Warning("numbers-left-out", Array.ConvertAll(left, c => c.Name), string.Join(',', kept.Concat(left).Select(c => c.Index).Order().Select(ColumnLetters.Of))));
        }
    }

    private static bool IsPartOf(SampleTime year, SampleTime? time) => time is { Precision: not TimePrecision.Year } && (time.Year == year.Year || time.Year == 0);

    /// <summary>"Puerto López" or "Lance 2" heads a sample, as "Puerto" and "No. de lance" do not.</summary>
    private static bool NamesPlace(Column column) =>
        column is { Role: Role.Other, Words.Length: > 1 } && column.Words.HasAny(Vocabulary.Places) && !column.Words.HasAny("n no nro num number numero id code codigo");

    private static Column[] Prefer(Column[] columns, Predicate<Column> test) => Array.FindAll(columns, test) is [_, ..] some ? some : columns;
}

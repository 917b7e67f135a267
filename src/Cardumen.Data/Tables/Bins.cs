using System.Runtime.CompilerServices;
using Cardumen.Data.Cells;

namespace Cardumen.Data.Tables;

/// <summary>The lengths or ages written in a table's rows.</summary>
/// <param name="From">NaN where a row has none.</param>
/// <param name="To">Null when every row has a single number; else as in <see cref="ClassLabel"/>.</param>
internal sealed record ClassColumn(Column Column, double[] From, double[]? To)
{
    public static ClassColumn Read(TableReader reader, Column column, Role role, Column? upper = null)
    {
        var to = upper is null ? null : reader.Numbers(upper, Role.Upper, (_, text) => text is "+" or "∞" || Words.Of(text) is ["inf" or "linf" or "l"] ? double.NaN : null);
        for (var row = 0; row < to?.Length; row++) to[row] = double.IsNaN(to[row]) ? double.PositiveInfinity : to[row];
        var under = new List<(int Row, double Limit)>();
        var from = reader.Numbers(column, role, (row, text) =>
        {
            if (role != Role.Age && ClassLabel.Under(text) is { } limit)
            {
                under.Add((row, limit));
                return double.NaN;
            }
            var label = ClassLabel.Parse(text);
            if (label is { To: not double.NaN }) (to ??= [.. Enumerable.Repeat(double.NaN, reader.Table.Count)])[row] = label.To;
            return label?.From;
        });
        var classes = new ClassColumn(column, from, to);
        if (under.Count > 0) classes.CloseFirst(reader, under);
        return classes;
    }

    /// <summary>Whether rows give both limits of their classes.</summary>
    public bool HasRanges => To is not null && Array.Exists(To, double.IsFinite);

    /// <summary>The row of the smallest value that reaches a length or, failing that, of the largest.</summary>
    public int RowFrom(double length) => FirstRow(From.Where(value => value >= length).DefaultIfEmpty(From.Max()).Min());

    public int FirstRow(double value) => Math.Max(0, Array.IndexOf(From, value));

    /// <summary>Makes "&lt;12" one more class before the first, since no method has a class that is open below.</summary>
    private void CloseFirst(TableReader reader, List<(int Row, double Limit)> rows)
    {
        double[] first = [.. From.Where(double.IsFinite).Distinct().Order().Take(2)];
        var (step, next) = first.Length == 2 ? (first[1] - first[0], FirstRow(first[0])) : (double.NaN, 0);
        foreach (var (row, limit) in rows)
        {
            if (!(step > 0 && limit <= first[0] && limit >= first[0] - step && first[0] >= step)) throw reader.Fault(row, Column, "classes-overlap", reader.Table.Text(row, Column));
            From[row] = Math.Round(first[0] - step, 9);
            To?[row] = Math.Round(To[next] - step, 9);
        }
        reader.Notes.Add(Check.Warning("first-class-closed", reader.Table.Text(rows[0].Row, Column), step));
    }
}

/// <summary>Class limits, with missing classes restored.</summary>
/// <param name="Width">Of evenly spaced classes; NaN for others.</param>
/// <param name="Shift">Added to a written number to land inside its class.</param>
internal sealed record Bins(double[] Limits, double Width, double Shift)
{
    public int Count => Limits.Length - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int IndexOf(double written)
    {
        if (!double.IsNaN(Width)) return Math.Clamp((int)(((written + Shift - Limits[0]) / Width) + 1e-9), 0, Count - 1);
        var found = Array.BinarySearch(Limits, written + Shift);
        return Math.Min(Count - 1, found >= 0 ? found : ~found - 1);
    }

    /// <summary>The sorted distinct values; null when there are more than any table of classes has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[]? Distinct(IEnumerable<double[]> columns, int most)
    {
        var seen = new HashSet<long>();
        foreach (var values in columns)
        {
            foreach (var value in values)
            {
                if (!double.IsNaN(value) && seen.Add(BitConverter.DoubleToInt64Bits(value)) && seen.Count > most) return null;
            }
        }
        var (sorted, count) = (new double[seen.Count], 0);
        foreach (var bits in seen) sorted[count++] = BitConverter.Int64BitsToDouble(bits);
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>The step of which every gap is a multiple, within the rounding of typed midpoints; null if there is none.</summary>
    public static double? Step(double[] sorted)
    {
        if (sorted.Length < 2) return null;
        var least = double.MaxValue;
        for (var i = 1; i < sorted.Length; i++) least = Math.Min(least, sorted[i] - sorted[i - 1]);
        var steps = 0.0;
        for (var i = 1; i < sorted.Length; i++) steps += Math.Round((sorted[i] - sorted[i - 1]) / least);
        var step = Math.Round((sorted[^1] - sorted[0]) / steps, 9);
        return Array.TrueForAll(sorted, value => Math.Abs(Math.IEEERemainder(value - sorted[0], step)) <= 0.04 * step) ? step : null;
    }

    /// <summary>Evenly spaced classes from their marks. An open last class starts at the number written for it.</summary>
    public static Bins Even(double first, double last, double width, ClassMark mark, bool open = false)
    {
        var below = mark switch { ClassMark.Lower => 0, ClassMark.Upper => width, _ => width / 2 };
        var count = (int)Math.Round((last - first) / width) + 1;
        double[] limits = [.. new Interval(first - below, first - below + (count * width)).Steps(count + 1), .. open ? (double[])[double.PositiveInfinity] : []];
        return new(limits, width, (width / 2) - below);
    }

    /// <summary>Classes written with both limits. "10-14, 15-19" are whole units, so they run from 9.5 to 14.5 and on to 19.5.</summary>
    public static Bins FromRanges(TableReader reader, ClassColumn column, int most)
    {
        var ranges = new Dictionary<double, (double To, int Row)>();
        for (var row = 0; row < column.From.Length; row++)
        {
            var (from, to) = (column.From[row], column.To![row]);
            if (double.IsNaN(from)) continue;
            if (!(to > from) || (ranges.TryGetValue(from, out var known) && known.To != to)) throw Overlap(row);
            if (ranges.TryAdd(from, (to, row)) && ranges.Count > most) throw reader.Fault(row, column.Column, "too-many-classes", ranges.Count, most);
        }

        if (ranges.Count == 0) throw reader.Fault(0, column.Column, "missing-value");
        var sorted = ranges.Select(range => (From: range.Key, range.Value.To, range.Value.Row)).ToArray();
        Array.Sort([.. ranges.Keys], sorted);
        double[] gaps = [.. sorted.Skip(1).Select((range, i) => Math.Round(range.From - sorted[i].To, 9))];
        if (Array.FindIndex(gaps, gap => gap < 0) is >= 0 and var overlapping) throw Overlap(sorted[overlapping + 1].Row);
        var unit = gaps.Length > 0 && gaps.Min() is 1 or 0.5 or 0.1 or 0.01 ? gaps.Min() : 0;

        List<double> limits = [sorted[0].From - (unit / 2)];
        for (var i = 0; i < sorted.Length; i++)
        {
            limits.Add(sorted[i].To + (unit / 2));
            if (i == gaps.Length || gaps[i] == unit) continue;
            var (start, missing) = (limits[^1], Math.Max(1, Math.Round((gaps[i] - unit) / (limits[^1] - limits[^2]))));
            if (limits.Count + missing > most) throw reader.Fault(sorted[i + 1].Row, column.Column, "too-many-classes", limits.Count + missing, most);
            limits.AddRange(new Interval(start, sorted[i + 1].From - (unit / 2)).Steps((int)missing + 1).Skip(1));
        }
        if (limits.Count - 1 > sorted.Length) reader.Notes.Add(Check.Note("classes-restored", limits.Count - 1 - sorted.Length));
        return new([.. limits], double.NaN, 1e-7);

        ProblemException Overlap(int row) => reader.Fault(row, column.Column, "classes-overlap", reader.Table.Text(row, column.Column));
    }

    /// <summary>The classes of a table: from ranges, or from single numbers that must be evenly spaced.</summary>
    /// <param name="mark">What the numbers are, if the header or the user says; <paramref name="usual"/> otherwise.</param>
    public static Bins Of(TableReader reader, ClassColumn column, ClassMark? mark, ClassMark usual, int most)
    {
        if (column.HasRanges) return FromRanges(reader, column, most);
        var values = Distinct([column.From], most) ?? throw reader.Fault(0, column.Column, "too-many-classes", column.From.Distinct().Count(), most);
        var openRow = column.To is null ? -1 : Array.FindIndex(column.To, double.IsPositiveInfinity);
        if (values.Length == 0) throw reader.Fault(0, column.Column, "missing-value");
        if (openRow >= 0 && column.From[openRow] != values[^1]) throw reader.Fault(openRow, column.Column, "classes-overlap", reader.Table.Text(openRow, column.Column));
        var closed = openRow >= 0 ? values[..^1] : values;
        if (closed.Length < 2) throw reader.Fault(0, column.Column, "too-few-classes", closed.Length, 2);

        double[] gaps = [.. closed.Skip(1).Select((value, i) => value - closed[i])];
        var usualGap = gaps.Order().ElementAt(gaps.Length / 2);
        // One mistyped mark must not halve the width of every class.
        if (Step(closed) is not { } width || (gaps.Length >= 5 && gaps.Count(gap => Math.Abs(gap - usualGap) < 0.05 * usualGap) >= 0.7 * gaps.Length && usualGap > 1.5 * width))
        {
            var odd = column.FirstRow(closed[Array.FindIndex(gaps, gap => Math.Abs(Math.IEEERemainder(gap, usualGap)) > 0.03 * usualGap) + 1]);
            throw reader.Fault(odd, column.Column, "class-out-of-step", reader.Table.Text(odd, column.Column), usualGap);
        }
        if ((values[^1] - values[0]) / width >= most) throw reader.Fault(column.FirstRow(values[^1]), column.Column, "too-many-classes", Math.Round((values[^1] - values[0]) / width) + 1, most);

        // In "72, 78, 84+" the open class shows that the numbers are lower limits.
        var inStep = openRow >= 0 && Math.Abs(Math.IEEERemainder(values[^1] - closed[0], width)) < 0.1 * width;
        mark ??= inStep ? ClassMark.Lower : usual;
        var last = openRow < 0 ? closed[^1] : mark == ClassMark.Upper ? values[^1] : values[^1] - (inStep ? width : width / 2);
        var bins = Even(closed[0], Math.Max(last, closed[^1]), width, mark.Value, openRow >= 0);
        for (var row = 0; row < column.To?.Length; row++)
        {
            if (double.IsPositiveInfinity(column.To[row])) column.From[row] = bins.Limits[^2] + (width / 2) - bins.Shift;
        }
        if (bins.Count > values.Length) reader.Notes.Add(Check.Note("classes-restored", bins.Count - values.Length));
        return bins;
    }

    /// <summary>What the written numbers were taken for.</summary>
    public ClassMark Mark => Math.Abs(Shift) < 1e-6 ? ClassMark.Midpoint : Shift > 0 ? ClassMark.Lower : ClassMark.Upper;
}

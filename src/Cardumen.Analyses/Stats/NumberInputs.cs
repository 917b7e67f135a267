using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Lengths;
using Cardumen.Stats;

namespace Cardumen.Analyses.Stats;

/// <summary>How the statistics take their numbers from a table of any kind.</summary>
internal static class NumberInputs
{
    public static readonly TextSetting Column = new("column", "NAME");
    public static readonly TextSetting Frequency = new("frequency", "NAME");

    public static NumberTable Read(Request request) => request.Job.Data.Tables.ToArray() switch
    {
        [var only] => (NumberTable)request.Record(DataKind.Numbers.Any(only)),
        [] => throw request.NeedsData(),
        var several => throw Problem.BadInput("numbers-several-tables", [Array.ConvertAll(several, table => table.Table.Grid.Origin.Sheet ?? table.File.Name)]).Raise(),
    };

    /// <summary>The column that a setting names, or else the first of some; the choice is recorded.</summary>
    public static Column Choose(Request request, TextSetting setting, NumberTable numbers, IEnumerable<Column> candidates)
    {
        var column = request.Find(setting) is { } name ? numbers.Table.Named(name) : candidates.FirstOrDefault() ?? throw Problem.BadInput("numbers-no-column", setting.Option).Raise();
        request.Chose(setting, column.Name);
        return column;
    }

    /// <summary>One variable. A table of length classes gives their midpoints, each as often as it has fish.</summary>
    public static (Description Sample, string Name) Describe(Request request)
    {
        if (request.Job.Data.Tables.ToArray() is [var table] && table.Kinds[0] == DataKind.Lengths && !request.Gave(Frequency)
            && table.Table.Columns.FirstOrDefault(column => column.Role is Role.Length or Role.Lower) is { } length && (request.Find(Column) is not { } named || table.Table.Named(named) == length)
            && table.Read(DataKind.Lengths) is { How.Layout: not Data.Layout.Fish } reading)
        {
            var pooled = ((LengthData)request.Record(reading)).Samples.Pooled;
            if (pooled.Kind != CountKind.Measured) request.Result.Check(Check.Warning("describe-not-counts"));
            return (Description.Of([.. pooled.Counts.Select((_, i) => pooled.Classes.Mark(i))], pooled.Counts).Value, length.Name);
        }

        var numbers = Read(request);
        var counted = request.Find(Frequency) is { } name ? numbers.Table.Named(name)
            : numbers.Columns.FirstOrDefault(column => numbers.Columns.Count > 1 && column.Words.HasAny(Vocabulary.Frequency));
        var variable = Choose(request, Column, numbers, numbers.Measured.Concat(numbers.Columns).Where(column => column != counted));
        var rows = Complete(request, numbers, counted is null || counted == variable ? [variable] : [variable, counted]);
        request.Result.Check(rows.Length > 1 ? Check.Note("describe-weighted", variable.Name, counted!.Name) : Check.Note("describe-column", variable.Name));
        if (rows.Length > 1 && !rows[1].All(double.IsInteger)) request.Result.Check(Check.Warning("describe-not-counts"));
        return (Description.Of(rows[0], rows.ElementAtOrDefault(1)).Value, variable.Name);
    }

    /// <summary>The values of some columns, in the rows that have them all.</summary>
    public static double[][] Complete(Request request, NumberTable numbers, Column[] columns)
    {
        var values = Array.ConvertAll(columns, numbers.Values);
        int[] rows = [.. Enumerable.Range(0, numbers.Table.Count).Where(row => Array.TrueForAll(values, column => !double.IsNaN(column[row])))];
        if (rows.Length < numbers.Table.Count) request.Result.Check(Check.Warning("numbers-blank-rows", numbers.Table.Count - rows.Length));
        return Array.ConvertAll(values, column => Array.ConvertAll(rows, row => column[row]));
    }

    public static Axis AxisOf(string name, Interval? range = null) => new(new("common.as-is", name), Range: range);

    /// <summary>The span of some values, with a margin.</summary>
    public static Interval Around(IEnumerable<double> values) => new Interval(values.Min(), values.Max()) is var span ? new(span.At(-0.06), span.At(1.06)) : default;
}

using Cardumen.Analyses.Cohorts;
using Cardumen.Analyses.Lengths;
using Cardumen.Data;
using Cardumen.Data.AtAge;
using Cardumen.Data.Grids;
using Cardumen.Data.Tables;
using Cardumen.Mortality;

namespace Cardumen.Analyses;

/// <summary>How the files are read, which methods they support, and what the others lack (Sparre and Venema 1997, 14.2).</summary>
internal sealed class Inspect() : Method<DataSet>("inspect")
{
    public override string Source => "Sparre & Venema 1997, §14.2";

    public override string Example => "examples/arreguin-lengths.csv";

    public override IReadOnlyList<DataKind> Takes => DataKind.All;

    public override IReadOnlyList<Setting> Settings => [];

    protected override DataSet Run(Request request, ResultDocument result)
    {
        var data = request.Job.Data;
        var columns = new List<(Reading Reading, Column Column)>();
        var (series, faults) = (new List<AgeSeries>(), new List<Problem>());
        foreach (var table in data.Tables)
        {
            if (table.File.IsTemplate && table.Table.Count == 0)
            {
                result.Inputs.Add(new(table.File.Name, table.File.Sha256, new("reading.template", Request.Term(KindByAge(table) ?? table.Kinds[0]))));
                result.Check(Check.Warning("template-unfilled", table.File.Name));
                continue;
            }
            var outcome = Outcome.Of(() => AtAge(table, result) ?? table.Read(table.Kinds.Contains(DataKind.Lengths) && !table.Kinds.Contains(DataKind.FishingByLength) && data.Tables.Count() == 1 ? DataKind.Lengths : table.Kinds[0]));
            if (outcome.ValueOrNull is not { } reading)
            {
                faults.Add(outcome.Problem!);
                result.Inputs.Add(new(table.File.Name, table.File.Sha256, new("reading.failed")));
                continue;
            }
            var content = request.Record(reading);
            if (result.Estimates.Count == 0) Summarise(content, reading.How.Table.Count, result);
            series.AddRange((content as AgeTable)?.Series ?? []);
            columns.AddRange(reading.How.Table.Columns.Select(column => (reading, column)));
        }
        // A folder often holds a stray table, which must not hide how the other files are read.
        if (faults.Count > 0 && (data.Files.Count == 1 || faults.Count == data.Tables.Count())) throw faults[0].Raise();
        result.Check(faults.Select(fault => Check.Warning("table-unread", fault)));
        if (data.Tables.Count() > 1) result.Check(Check.Note("first-table-summarised", data.Tables.Count()));

        if (series.Count > 0) Series(series, result);
        if (columns.Count > 0) Columns(columns, data, result);
        result.Table("methods", Methods.All.Prepend(Methods.Assess).Select(method => (method.Id, Lacks: Lacks(method, data))))
            .Column("method", m => m.Id)
            .Column("supported", m => m.Lacks?.Key != "inspect.lacks-data")
            .Column("lacks", m => m.Lacks);
        return data;
    }

    /// <summary>The kind of a table that names what it holds by age, unless a more particular kind claims it.</summary>
    private static DataKind? KindByAge(DataTable table) =>
        table.Content is null && table.Kinds.FirstOrDefault(kind => kind is AtAgeKind) is { } found
        && ((DataKind[])[found, DataKind.Ages, DataKind.SizesAtAge, DataKind.CohortCpue, DataKind.Lengths]).Contains(table.Kinds[0])
        && AgeLayout.Of(table.Table, table.File.Options) is { IsNamed: true } layout && (found != DataKind.TuningIndices || layout.Year is not null || table.Table.Has(Role.Dated)) ? found : null;

    /// <summary>What would stop a VPA is only a warning, since the table may serve as a sample.</summary>
    private static Reading? AtAge(DataTable table, ResultDocument result)
    {
        if (KindByAge(table) is not { } kind) return null;
        var reading = Outcome.Of(() => table.Read(kind));
        var problem = reading.Problem ?? (kind == DataKind.CatchAtAge ? Outcome.Of(() => new AgeTables([table], AgeInputs.NameOf).Catch(1)).Problem : null);
        if (problem is not null && kind == DataKind.CatchAtAge) result.Check(Check.Warning("not-a-catch-matrix", problem));
        return reading.ValueOrNull;
    }

    private static void Series(List<AgeSeries> series, ResultDocument result) => result.Table("series", series)
        .Column("file", s => s.Origin.Sheet ?? s.Origin.File).Column("read_as", s => AgeInputs.NameOf(s.Quantity)).Column("fleet", s => s.Fleet is "" ? null : s.Fleet)
        .Column("first_year", s => PopulationReport.Year(s.Cells.Min(cell => cell.Year))).Column("last_year", s => PopulationReport.Year(s.Cells.Max(cell => cell.Year)))
        .Column("first_age", s => s.Cells.Min(cell => cell.Age)).Column("last_age", s => s.Cells.Max(cell => cell.Age))
        .Column("missing", s => s.Cells.Count(cell => double.IsNaN(cell.Value))).Column("zeros", s => s.Cells.Count(cell => cell.Value == 0)).Column("sum", s => s.Cells.Where(cell => cell.Value > 0).Sum(cell => cell.Value));

    private static void Columns(List<(Reading Reading, Column Column)> columns, DataSet data, ResultDocument result) => result.Table("columns", columns)
        .Column("file", c => data.Tables.Count() > 1 ? c.Reading.How.Table.Grid.Origin.Sheet ?? c.Reading.File.Name : null)
        .Column("column", c => c.Reading.How.Table.Transposed ? $"{c.Reading.How.Table.Grid.RowNumber(c.Column.Index)}" : ColumnLetters.Of(c.Column.Index))
        .Column("header", c => c.Column.Header)
        .Column("read_as", c => new Term(c.Reading.How.Used.TryGetValue(c.Column.Index, out var role) && role != Role.Total ? Wording.CodeOf(role) : "unused"));

    private static Phrase? Lacks(Method method, DataSet data) =>
        method.NeedsData && !method.Takes.Any(data.Has) ? new("inspect.lacks-data", [method.Takes.Select(Request.Term).ToArray()])
        : method.Requires(data) is [_, ..] settings ? new("inspect.lacks-options", [settings.Select(setting => setting.Option).ToArray()])
        : null;

    private static void Summarise(object content, int rows, ResultDocument result)
    {
        switch (content)
        {
            case LengthData { Samples: var samples } lengths:
                var unit = LengthFigures.Unit(lengths);
                result.Estimate("samples", samples.Samples.Count).Estimate("empty_samples", samples.Samples.Count - samples.Occupied.Count).Estimate("fish", samples.Pooled.Total)
                    .Estimate("classes", samples.Classes.Count).Estimate("class_width", lengths.FileWidth, unit).Estimate("mean_length", lengths.MeanLength, unit);
                result.Table("samples", samples.Samples)
                    .Column("sample", s => s.Label).Column("date", s => s.Time?.Year > 1000 ? s.Time.ToString() : null)
                    .Column("fish", s => s.Frequency.Total).Column("mean_length", s => s.Frequency.MeanLength, unit);
                result.Figure("lengths", chart => chart.Samples(samples));
                break;
            case AgeSamples ages:
                result.Estimate("samples", ages.Years.Count).Estimate("fish", ages.Pooled().Total).Estimate("classes", ages.Pooled().Groups.Count);
                break;
            case AgeTable { Series: [var first, ..] }:
                result.Estimate("years", first.Cells.DistinctBy(cell => cell.Year).Count(cell => !double.IsNaN(cell.Year))).Estimate("classes", first.Cells.DistinctBy(cell => cell.Age).Count(cell => !double.IsNaN(cell.Age)));
                if (first.Quantity == Quantity.Catch) result.Estimate("fish", first.Cells.Where(cell => cell.Value > 0).Sum(cell => cell.Value), first.Unit);
                break;
            case IReadOnlyList<CatchYear> series:
                result.Estimate("stocks", series.DistinctBy(year => year.Stock).Count()).Estimate("years", series.DistinctBy(year => year.Year).Count());
                result.Table("stocks", series.GroupBy(year => year.Stock))
                    .Column("stock", s => s.Key).Column("first_year", s => s.Min(y => y.Year)).Column("last_year", s => s.Max(y => y.Year))
                    .Column("catches", s => s.Count(y => y.Catch is not null)).Column("total_catch", s => s.Sum(y => y.Catch)).Column("indices", s => s.Count(y => y.Index is not null));
                break;
            default:
                result.Estimate("rows", rows);
                break;
        }
    }
}

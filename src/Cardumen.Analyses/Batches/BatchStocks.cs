using Cardumen.Analyses.Production;
using Cardumen.Analyses.Projects;
using Cardumen.Data;
using Cardumen.Data.Projects;
using Cardumen.Data.Tables;

namespace Cardumen.Analyses.Batches;

/// <summary>One stock of a batch. Its files are opened only when its turn comes, unless it shares them.</summary>
/// <param name="Source">Its file or folder.</param>
/// <param name="Part">Its name within a source of several.</param>
internal sealed record BatchStock(string Source, string? Part, Func<Project> Open)
{
    public string SourceName => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Source)));

    public string Name => Part ?? (File.Exists(Source) ? Path.GetFileNameWithoutExtension(Source) : SourceName);
}

/// <summary>Finds the stocks of a batch, in an order that is the same on every machine.</summary>
internal static class BatchStocks
{
    /// <summary>Each folder is a stock. So is each file, unless it names several; a table of stocks' resilience serves all the files.</summary>
    /// <param name="output">The folder of results, which is never a stock.</param>
    public static BatchStock[] Find(IReadOnlyList<string> paths, Choices reading, string? output)
    {
        if (paths.FirstOrDefault(path => !Path.Exists(path)) is { } missing) throw Problem.BadInput("file-not-found").At(new(missing)).Raise();
        var place = output is null ? null : OutputFolder.Resolve(output);
        if (paths is [var only] && OutputFolder.Resolve(only) == place) throw Problem.BadInput("batch-out-is-input").At(new(only)).Raise();
        if (paths is [var one] && Project.FileOf(one) is not null) return [.. Split(one, () => Open(one))];

        string[] sources = [.. (paths is [var folder] && Directory.Exists(folder) ? Inside(folder) : paths).Where(path => OutputFolder.Resolve(path) != place).Distinct()];
        var (shared, stocks) = (new List<ProjectData>(), new List<BatchStock>());
        foreach (var source in sources)
        {
            if (Directory.Exists(source) || Project.FileOf(source) is not null) stocks.Add(new(source, null, () => Open(source)));
            else if (Outcome.Of(() => Open(source)).ValueOrNull is { } alone && alone.Data.Tables.All(table => table.Kinds[0] == DataKind.StockProfiles)) shared.AddRange(alone.Inputs);
            else stocks.AddRange(Split(source, () => Open(source)).Select(stock => stock with { Open = () => stock.Open() is var own && own.Data.Has(DataKind.CatchSeries) ? own.With([.. own.Inputs, .. shared]) : own }));
        }
        if (stocks.Count == 0) throw Problem.BadInput("batch-no-stocks").At(new(paths[0])).Raise();
        return stocks.CountBy(stock => (stock.SourceName, stock.Part)).FirstOrDefault(same => same.Value > 1) is { Value: > 1 } twice
            ? throw Problem.BadInput("batch-same-name", twice.Key.SourceName).Raise() : [.. stocks];

        Project Open(string path) => Project.Open([path], reading, () => Stream.Null).Value;
    }

    /// <summary>Without hidden folders, or the results of earlier runs.</summary>
    private static IEnumerable<string> Inside(string folder) => Directory.EnumerateDirectories(folder, "*", new EnumerationOptions())
        .Where(inner => File.Exists(Path.Combine(inner, ProjectFile.FileName)) || !(OutputFolder.HoldsResults(inner) || Directory.Exists(Path.Combine(inner, StockRecord.Folder))))
        .Concat(Directory.EnumerateFiles(folder, "*.toml", new EnumerationOptions())).Concat(Outcome.Of(() => DataFolder.FilesIn(folder)).ValueOrNull ?? []).Order(StringComparer.Ordinal);

    /// <summary>A source that cannot be read stays one stock, which fails in its turn.</summary>
    private static IEnumerable<BatchStock> Split(string source, Func<Project> open)
    {
        if (Outcome.Of(open).ValueOrNull is not { Stock: null } whole) return [new(source, null, open)];
        var parts = whole.Data.Tables.ToDictionary(table => table, table => Outcome.Of(() => PartsOf(table)).ValueOrNull ?? [], (IEqualityComparer<DataTable>)ReferenceEqualityComparer.Instance);
        string[] names = [.. parts.Values.SelectMany(part => part.Keys).Distinct()];
        return names.Length < 2 ? [new(source, null, open)] : names.Select(name => new BatchStock(source, name, () => Only(name)));

        // A table that names no stock serves them all.
        Project Only(string name) => whole.With(
        [
            .. whole.Inputs.Select(input => input with { File = input.File.With(input.File.Tables.Select(table => parts[table].Count == 0 ? table : parts[table].GetValueOrDefault(name)?.Invoke()).OfType<DataTable>()) }),
        ]) with
        { Stock = name };
    }

    /// <summary>A table of yearly catches is kept whole, since the methods pick their stock from it. Any other is cut by its column of stocks.</summary>
    private static Dictionary<string, Func<DataTable>> PartsOf(DataTable table)
    {
        if (table.Kinds[0] == DataKind.StockProfiles) return [];
        if (table.Kinds.Contains(DataKind.CatchSeries) && Outcome.Of(() => SeriesInputs.Stocks(new([table.File.With([table])]))).ValueOrNull is { } series)
        {
            return series.Where(name => name.Length > 0).ToDictionary(name => name, _ => (Func<DataTable>)(() => table));
        }
        if (table.Table.Find(Role.Stock) is not { } column) return [];
        var reader = new TableReader(table.Table, table.File.Options);
        var names = reader.Texts(column, Role.Stock);
        return reader.Table.Rows.Index().GroupBy(row => names.Texts[names.OfRow[row.Index]], row => row.Item)
            .ToDictionary(rows => rows.Key.Length > 0 ? rows.Key : "?", rows => (Func<DataTable>)(() => new(table.File, table.Table with { Rows = [.. rows] }, table.Kinds)));
    }
}

using System.Collections;
using Cardumen.Data.Cells;
using Cardumen.Data.Kinds;
using Cardumen.Production;

namespace Cardumen.Data.Series;

/// <summary>What a table holds of one stock. In a table of many, a fault in its rows is its own and spares the others.</summary>
/// <param name="Years">Its rows as they stand; null when they could not be read.</param>
internal sealed record StockSeries(string Name, Outcome<CatchSeries> Series, IReadOnlyList<CatchYear>? Years, StockProfile Profile, IReadOnlyList<Check> Notes)
{
    /// <summary>B/Bmsy from a full assessment, for each year of the series.</summary>
    public IReadOnlyList<double?>? Assessed { get; init; }
}

/// <summary>The stocks of a table of yearly catches, in the file's order. As a list, it is all their years.</summary>
internal sealed class CatchTable(IReadOnlyList<StockSeries> stocks) : IReadOnlyList<CatchYear>
{
    private readonly Dictionary<string, StockSeries> byName = stocks.ToDictionary(stock => stock.Name);

    public IReadOnlyList<StockSeries> Stocks { get; } = stocks;

    public int Count => Years.Length;

    private CatchYear[] Years => field ??= [.. Stocks.SelectMany(stock => stock.Years ?? throw stock.Series.Problem!.Raise())];

    public CatchYear this[int index] => Years[index];

    public StockSeries? Find(string name) => byName.GetValueOrDefault(name) ?? Stocks.FirstOrDefault(stock => Words.Same(stock.Name, name));

    public IEnumerator<CatchYear> GetEnumerator() => Years.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

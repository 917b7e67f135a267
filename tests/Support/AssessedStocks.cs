using System.Globalization;
using Cardumen.CatchOnly;
using Cardumen.Production;

namespace Cardumen.Tests.Support;

/// <summary>The 370 assessed stocks of the catch-only cases, with their rows taken as consecutive years, as the peers take them.</summary>
internal static class AssessedStocks
{
    public static Case Panel { get; } = new("catch-only/costello-panel-regression");

    public static AssessedStock[] All => field ??= [.. Rows(Panel, "ram-stocks.csv").GroupBy(cells => cells[0]).Select(rows => new AssessedStock(
        CatchSeries.Create((int)Number(rows.First()[1]), rows.Select(cells => Number(cells[2])), stock: rows.Key).Value, [.. rows.Select(cells => Number(cells[3]))],
        string.Join(',', rows.First()[4..^1]), Enum.TryParse<Resilience>(rows.First()[^1].Replace(" ", ""), ignoreCase: true, out var resilience) ? resilience : Resilience.Medium))];

    public static AssessedStock Named(string name) => All.Single(stock => stock.Series.Stock == name);

    public static IEnumerable<string[]> Rows(Case source, string file) => File.ReadLines(source.PathOf(file)).Skip(1).Select(line => line.Replace("\"", "").Split(','));

    public static double? Number(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out var value) ? value : null;
}

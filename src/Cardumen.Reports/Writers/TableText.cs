using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;

namespace Cardumen.Reports.Writers;

internal static class TableText
{
    /// <summary>A column's cells for people. Its numbers share their decimals, so that they line up.</summary>
    public static string[] Cells(ResultColumn column, Wording text)
    {
        double[] numbers = [.. column.Cells.OfType<double>()];
        var largest = numbers.Select(Math.Abs).DefaultIfEmpty().Max();
        var exact = Enumerable.Range(0, 3).FirstOrDefault(decimals => Array.TrueForAll(numbers, n => Math.Abs(n - Math.Round(n, decimals)) <= 1e-9 * largest), 9);
        var shown = Math.Min(exact, largest >= 1000 ? 0 : largest >= 100 ? 1 : largest >= 10 ? 2 : largest is >= 0.1 or < 1e-6 ? 3 : Math.Min(6, 2 - (int)Math.Floor(Math.Log10(largest))));
        return Array.ConvertAll(column.Cells, cell => cell switch
        {
            null => "–",
            double number => text.Number(number, column.Unit == Units.Percent ? 0 : shown),
            Estimate estimate when column.Unit == Units.Percent => text.Say(estimate.Map(Math.Round) is var whole && whole.Lower < whole.Upper ? whole : new(whole.Value)),
            _ => text.Say(cell),
        });
    }
}

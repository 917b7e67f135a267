using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Production;

namespace Cardumen.Data.Series;

/// <summary>What a file says of a stock beside its series: a row of CMSY's ID file, or the same columns in the table of catches.</summary>
internal sealed record StockProfile
{
    public const string ResilienceHeaders = "resilience resiliencia";
    public const string CategoryWords = "category categoria isscaap";

    /// <summary>A word that is no resilience is a problem only for the method that needs it.</summary>
    public Outcome<Boxed>? Resilience { get; init; }

    /// <summary>The ISSCAAP group of species.</summary>
    public string? Category { get; init; }

    public int? StartYear { get; init; }

    public int? EndYear { get; init; }

    public Interval? R { get; init; }

    public Interval? FirstDepletion { get; init; }

    public int? IntermediateYear { get; init; }

    public Interval? IntermediateDepletion { get; init; }

    public Interval? LastDepletion { get; init; }

    /// <summary>The years over which catchability is worked out.</summary>
    public Interval? CatchabilityYears { get; init; }

    internal sealed record Boxed(Resilience Value);

    /// <summary>From each stock's first row. A range counts only when both its ends are given.</summary>
    public static Dictionary<string, StockProfile> Read(TableReader reader, Column? stockColumn)
    {
        var table = reader.Table;
        var stocks = stockColumn is null ? new([""], [0], []) : reader.Texts(stockColumn, Role.Stock);
        var (resilience, category) = (Use(table.Find(ResilienceHeaders)), Use(table.Find(CategoryWords)));
        var (start, end, middle) = (Numbers("StartYear", "Año inicial"), Numbers("EndYear", "Año final"), Numbers("int.yr"));
        var (r, first, intermediate, last, q) = (Ranges("r.low", "r.hi"), Ranges("stb.low", "stb.hi"), Ranges("intb.low", "intb.hi"), Ranges("endb.low", "endb.hi"), Ranges("q.start", "q.end"));
        return stocks.Texts.Zip(stocks.FirstRows).ToDictionary(stock => stock.First, stock => At(stock.Second));

        StockProfile At(int row) => new()
        {
            Resilience = Text(row, resilience) is not { } word ? null
                : ResilienceWords.Parse(word) is { } known ? (Outcome<Boxed>)new Boxed(known) : Problem.BadInput("resilience-unknown", word).At(table.At(row, resilience!)),
            Category = Text(row, category),
            StartYear = (int?)start(row),
            EndYear = (int?)end(row),
            R = r(row),
            FirstDepletion = first(row),
            IntermediateYear = (int?)middle(row),
            IntermediateDepletion = intermediate(row),
            LastDepletion = last(row),
            CatchabilityYears = q(row),
        };

        Column? Use(Column? column) => column is null ? null : reader.Use(column, Role.StockTrait);

        string? Text(int row, Column? column) => column is not null && table.Text(row, column) is var text && !Words.IsMissing(text) ? text : null;

        Func<int, double?> Numbers(params string[] headers)
        {
            var values = table.Columns.FirstOrDefault(column => headers.Any(header => Words.Same(column.Header, header))) is { } found ? reader.Numbers(found, Role.StockTrait) : null;
            return row => values?[row] >= 0 ? values[row] : null;
        }

        Func<int, Interval?> Ranges(string low, string high)
        {
            var (from, to) = (Numbers(low), Numbers(high));
            return row => from(row) is { } a && to(row) is { } b ? new(a, b) : null;
        }
    }
}

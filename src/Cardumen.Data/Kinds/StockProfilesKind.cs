using Cardumen.Data.Series;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>A row for each stock, with its resilience and any priors: the ID file of CMSY.</summary>
internal sealed class StockProfilesKind() : DataKind<Dictionary<string, StockProfile>>("stock-profiles", rank: 40, "profile-stock", "profile-resilience", "profile-start", "profile-end")
{
    public override object?[][] TemplateExample => [["A", "Medium", 1985, 2023], ["B", "Low", null, null]];

    public override bool Matches(Table table, ReadOptions options) =>
        SeriesHeader.StockColumn(table) is not null && table.Find(StockProfile.ResilienceHeaders) is not null && SeriesLayout.Of(table) is null;

    protected override Dictionary<string, StockProfile> Read(TableReader reader)
    {
        var column = SeriesHeader.StockColumn(reader.Table)!;
        var stocks = reader.Texts(column, Role.Stock);
        var repeat = Enumerable.Range(0, reader.Table.Count).FirstOrDefault(row => stocks.FirstRows[stocks.OfRow[row]] != row && stocks.Texts[stocks.OfRow[row]].Length > 0, -1);
        return repeat < 0 ? StockProfile.Read(reader, column) : throw reader.Fault(repeat, column, "profile-repeated", reader.Table.Text(repeat, column));
    }
}

internal abstract partial class DataKind
{
    public static readonly StockProfilesKind StockProfiles = new();
}

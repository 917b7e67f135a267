using Cardumen.Data.Series;
using Cardumen.Data.Tables;
using Cardumen.Forecasting;

namespace Cardumen.Data.Kinds;

/// <summary>Environmental factors by year or month, in a table without catches.</summary>
internal sealed class EnvironmentKind() : DataKind<IReadOnlyList<EnvironmentFactor>>("environment", rank: 585, "year", "environment-temperature", "environment-upwelling")
{
    public override object?[][] TemplateExample => [[2021, 24.1, -12], [2022, 23.4, 35], [2023, 25.2, 8]];

    public override bool Matches(Table table, ReadOptions options) =>
        table.Columns.Any(FactorColumns.IsEnvironmental) && FactorColumns.Time(table).Length > 0 && FactorColumns.In(table) is var factors && Array.Exists(factors, FactorColumns.IsEnvironmental)
        && TimeSeriesKind.CatchColumns(table).Length == 0 && TimeSeriesKind.IsNotOfFish(table, options) && !StockRecruit.Matches(table, options);

    protected override IReadOnlyList<EnvironmentFactor> Read(TableReader reader) =>
        FactorColumns.Read(reader, FactorColumns.In(reader.Table), RowTimes.Read(reader, FactorColumns.Time(reader.Table)));
}

internal abstract partial class DataKind
{
    public static readonly EnvironmentKind Environment = new();
}

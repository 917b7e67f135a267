using Cardumen.Data.Cells;
using Cardumen.Data.Kinds;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Series;

/// <summary>What a column of a yearly series holds or, in a long table, what a row does.</summary>
internal enum SeriesPart
{
    None,
    Time,
    Catch,
    Effort,
    Index,
    Error,

    /// <summary>B/Bmsy from a full assessment.</summary>
    Assessed,
}

/// <summary>The headers of catch series, with SPiCT's timeC, obsC, obsI1 and stdevfacI1.</summary>
internal static class SeriesHeader
{
    public const string Errors = "cv se sd ee stdev stderr error sigma desviacion uncertainty incertidumbre stdevfac logse logsd selog sdlog";
    private const string Indices = "bt cpue lpue cpua index indices indice survey crucero abundance abundancia biomass biomasa";
    private const string Efforts = "effort esfuerzo esforco";
    private const string MoneyAndLimits = "price precio preco usd dollars dolares eur euros limit limite quota cuota tac advice advised";
    private const string Modelled = "predicted pred fitted predicha predichas predicho predichos";
    private const string Climate = "sst tsm temperature temperatura rain rainfall lluvia upwelling surgencia afloramiento climate climatico enso nino oni mei soi nao pdo amo";

    public static SeriesPart PartOf(Column column) => column.Words switch
    {
        var words when words.HasAny(Errors) && (words is not [_, .., "se"] || !words.HasAny(Vocabulary.Catch)) => SeriesPart.Error,
        ["b", "bmsy" or "brms"] or ["bbmsy"] => SeriesPart.Assessed,
        ["time" or "tiempo", ..] => SeriesPart.Time,
        var words when words.HasAny("ln log cumulative acumulada acumulado id name nombre type tipo") || words is [_, .., "lower" or "upper"] => SeriesPart.None,
        var words when words.HasAny(MoneyAndLimits) || words.HasAny(Modelled) || (words.HasAny(Climate) && words.HasAny("index indice")) => SeriesPart.None,
        var words when words.HasAny(Efforts) && words.All(word => word.IsIn($"{Efforts} index indice de of fishing pesca pesquero")) => SeriesPart.Effort,
        var words when words.HasAny(Indices) || (words.HasAny(Vocabulary.Catch) && (EffortLayout.IsRate(column) || (words.HasAny("per por") && !words.HasAny("year ano")))) => SeriesPart.Index,
        var words when words.HasAny("value valor") && words.HasAny(Vocabulary.Catch) && column.Role != Role.Catch => SeriesPart.None,
        ["obs", "i", ..] or ["i"] or ["i", [>= '0' and <= '9', ..]] => SeriesPart.Index,
        var words when words.HasAny(Efforts) || words is ["obs", "e"] || column.Header == "f" => SeriesPart.Effort,
        var words when column.Role == Role.Catch || words is ["obs", "c"] || (words.HasAny(Vocabulary.Catch) && column.Role is Role.Count or Role.Total) => SeriesPart.Catch,
        _ => column.Role == Role.Year ? SeriesPart.Time : SeriesPart.None,
    };

    public static Role RoleOf(SeriesPart part) => part switch { SeriesPart.Index => Role.Index, SeriesPart.Effort => Role.Effort, SeriesPart.Assessed => Role.StockTrait, _ => Role.Catch };

    /// <summary>A header that means catch only in a table that is nothing else.</summary>
    public static bool MayBeCatch(Column column) => PartOf(column) == SeriesPart.None && !column.Words.HasAny(MoneyAndLimits) && !column.Words.HasAny(Modelled)
        && (column.Words is ["c"] || column.Words.HasAny($"{Vocabulary.Catch} yield rendimiento produccion production landed landing desembarcado harvest tonnes toneladas tons"));

    /// <summary>Trips, boats or days, which stand for effort in a table that names none.</summary>
    public static bool MayBeEffort(Column column) => PartOf(column) == SeriesPart.None && column.Words.HasAny(EffortLayout.Counted)
        && !column.Header.Contains('/') && !column.Words.HasAny($"per por closed closure veda {MoneyAndLimits} {Climate}");

    /// <summary>The catch's unit as its header gives it. CMSY's "ct" is in tonnes.</summary>
    public static string? UnitOf(Column column)
    {
        var unit = column.Words is ["ct"] ? "t" : LandingsKind.UnitOf(column) is { } metric ? (metric == CatchUnit.T ? "t" : "kg") : column.Words.HasAny("lb lbs libras pounds") ? "lb" : null;
        var scale = column.Words.HasAny("kt") ? 1e3 : column.Words.HasAny("mil") ? 1e3 : LandingsKind.ScaleOf(column);
        unit ??= column.Words.HasAny("kt") ? "t" : null;
        return scale == 1 ? unit : unit is null ? (scale == 1e3 ? "thousands" : "millions") : $"{(scale == 1e3 ? "10³" : "10⁶")} {unit}";
    }

    /// <summary>The column that names the stock: one headed "stock" before one of species.</summary>
    public static Column? StockColumn(Table table) =>
        table.Columns.FirstOrDefault(column => column.Words is ["stock" or "stockid" or "poblacion"] or ["stock", "id" or "name" or "code"] or ["id" or "nombre" or "codigo", .., "stock"])
        ?? table.Columns.FirstOrDefault(column => column.Role == Role.Stock && PartOf(column) == SeriesPart.None && !column.Words.HasAny(StockProfile.CategoryWords));
}

using Cardumen.Data.Cells;

namespace Cardumen.Data.Tables;

/// <summary>What a column holds, going by its header.</summary>
internal enum Role
{
    Unknown,
    Length,
    Lower,
    Upper,
    Count,
    Date,
    Year,
    Month,
    Day,
    TimeOfYear,
    Age,
    Weight,
    Price,
    Maturity,
    F,
    M,
    Mean,
    Sd,
    Catch,
    Index,
    Effort,
    Stock,
    Fleet,
    Sample,
    Method,
    Grouping,
    CohortName,
    Locality,
    ReleaseLength,
    RecaptureLength,
    TimeAtLiberty,
    TotalMortality,
    SurvivalRate,
    GrowthParameter,
    GearEffect,
    BeforeSpawning,
    Unit,
    Uncertainty,
    StockTrait,

    /// <summary>A count of anything but fish: trips, boats, days.</summary>
    Number,

    /// <summary>The header is a date or a year, so the column is one sample.</summary>
    Dated,
    Total,

    /// <summary>Known to be of no use: an identifier, a place, a running sum.</summary>
    Other,
}

/// <summary>Headers in Spanish, English and Portuguese. The first rule that matches decides.</summary>
internal static class Vocabulary
{
    public const string Midpoint = "mid midpoint midpoints midlength midlengths lmid lmed ml marca medio media central centro";
    public const string Lower = "lower lowerlimit inferior inf lmin linf desde from";
    public const string Upper = "upper upperlimit superior sup lmax lsup hasta ate";
    public const string Length = "length lengths len lngt size talla tallas longitud longitudes comprimento comprimentos tamano tamanho lt tl lf fl lh ls sl lc cl lm midlength midlengths lmid lmed fork horquilla furcal";
    public const string Catch = "catch catches captura capturas ct landings desembarque desembarques desembarco";
    public const string Thousands = "thousands thousand miles milhares 000 1000";
    public const string Millions = "millions million millones milhoes";
    public const string Percent = "% percent percentage porcentaje porcentagem pct relativa relative proporcion proportion";
    public const string Unit = "unit units unidad unidades unidade";
    public const string Units = "cm mm g gr kg t n no count counts number numbers ind fish peces year years anos date unit units unidad unidades";
    public const string Frequency = "count counts frequency frequencies freq frecuencia frecuencias frec frequencia frequencias cantidad quantidade conteo";
    public const string Numbers = "n no nro num number numbers numero numeros individuos individuals ind ejemplares exemplares organismos peces peixes fish abundancia abundance";
    public const string Measured = "measured sampled medidos medidas muestreados muestreadas amostrados";
    public const string Raised = "raised expanded weighted ponderado ponderada ponderados ponderadas expandido expandida expandidos elevado elevada elevados";
    public const string Sexes = "male males female females unsexed macho machos hembra hembras femeas indet indeterminados juveniles";
    public const string Places = "site sitio lugar puerto port porto localidad zona zone area haul lance trip viaje boat barco embarcacion estacion station";

    /// <summary>Things other than fish that have a size.</summary>
    public const string Gear = "mesh malla malha hook anzuelo anzol net boat vessel barco embarcacion tow gonad gonada otolith otolito depth prof profundidad distance distancia";

    /// <summary>What "No." numbers when it counts no fish.</summary>
    private const string Numbered = "tag etiqueta serial serie record registro folio orden specimen especimen pez ejemplar exemplar individuo peixe "
        + "hook hooks anzuelo anzuelos otolith otolito fishers fishermen pescadores crew tripulantes";

    private static readonly (Role Role, string Words)[] Rules =
    [
        (Role.Other, "acumulada acumulado acumuladas acumulados acumul acum cumulative cumul cum ln log id lat latitud latitude lon longitude"),
        (Role.Date, "date dates fecha fechas data datetime"),
        (Role.TimeOfYear, "fraction fraccion fracao"),
        (Role.Sd, "sd stdev desvest desviacion desvio sigma"),
        (Role.Price, "price precio preco"),
        (Role.Weight, "weight weights wt peso pesos masa massa"),
        (Role.Maturity, "maturity mature madurez maduros maturidade"),
        (Role.Count, Frequency),
        (Role.Age, "age ages edad edades idade idades"),
        (Role.Lower, Lower),
        (Role.Upper, Upper),
        (Role.Length, Length),
        (Role.Year, "year years yr ano anos anio anno"),
        (Role.Month, "month mes"),
        (Role.Day, "day dia"),
        (Role.Stock, "stock species especie especies sp spp taxon taxa recurso scientific cientifico"),
        (Role.Sample, "sample muestra muestreo amostra"),
        (Role.Other, $"sex sexo {Places} depth profundidad note notes notas comment comments observaciones obs"),
        (Role.Index, "bt cpue index indice"),
        (Role.Effort, "effort esfuerzo esforco"),
        (Role.Count, $"{Numbers} {Catch} {Percent}"),
        (Role.Fleet, "fleet flota frota gear arte stratum estrato"),
        (Role.Method, "method metodo estimator estimador"),
        (Role.Mean, "mean media promedio"),
        (Role.Length, "l long comp class clase classe clases intervalo interval bin rango marca mid midpoint midpoints ml medio cm mm"),
        (Role.Weight, "w pt g gr kg"),
    ];

    public static Role RoleOf(string header, string[] words)
    {
        // A result's table, read back, has the limits of each interval beside its column.
        if (words is [_, .., "lower" or "upper"] && RoleOf(header, words[..^1]) is Role.Count or Role.F or Role.Weight) return Role.Other;
        if (words is ["f" or "fm"] or ["f", "1", "year" or "ano"] or ["fishing", "mortality", ..] or ["mortalidad", "por", "pesca", ..]) return Role.F;
        if (words is ["f", _, ..] && !words.HasAny("% rel abs")) return Role.F;
        if (words is ["m"] or ["m", "1", "year" or "ano"] or ["natural", "mortality", ..] or ["mortalidad", "natural", ..]) return Role.M;
        if (words is ["l", "1"] or ["li"]) return Role.Lower;
        if (words is ["l", "2"]) return Role.Upper;
        if (DateText.Parse(header) is not null) return Role.Dated;
        if (words.HasAny(Catch) && words.HasAny("t ton tons tonnes toneladas kg weight peso")) return Role.Catch;
        if (words is ["obs", "c"]) return Role.Catch;
        if (words.HasAny("bmsy brms resilience resiliencia")) return Role.Other;
        if (IsCommonName(words)) return Role.Stock;
        if (words.HasAny(Frequency) && words.HasAny("ac")) return Role.Other;
        foreach (var (role, list) in Rules)
        {
            if (words.HasAny(list)) return IsOfSomethingElse(role, words) ? Role.Other : role;
        }
        return IsTotal(words) ? Role.Total : Role.Unknown;
    }

    public static bool IsCommonName(string[] words) => words.HasAny("name nombre nome") && words.HasAny("common comun comum vulgar local vernacular english latin fish");

    /// <summary>Whether a label marks a row or column as a summary of the others.</summary>
    public static bool IsTotal(string[] words) => words is [var first, ..]
        && (words.HasAny("total totals totales totais subtotal") || (words.Length == 1 && first.IsIn("sum suma soma sumatoria mean average promedio media σ")));

    /// <summary>"Mesh size" and "Sample size" are no fish's length, and "Tag no" is no count.</summary>
    private static bool IsOfSomethingElse(Role role, string[] words) => role switch
    {
        Role.Length or Role.Lower or Role.Upper => words.HasAny(Gear) || (words.HasAny("size tamano tamanho") && words.HasAny("sample muestra amostra")),
        Role.Count => words.HasAny(Numbered) && !words.HasAny(Catch),
        _ => false,
    };
}

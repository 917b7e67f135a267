using Cardumen.Data.Cells;
using Cardumen.Data.Kinds;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Survey;

/// <summary>The headers of a landing survey's tables, in Spanish, English and Portuguese.</summary>
internal static class SurveyColumns
{
    private const string Naming = "id no n nro num number numero code codigo name nombre nome de del la of landing desembarque desembarco " + Sampled;
    private const string Sampled = "sample sampled muestra muestreo muestreado muestreada muestreados amostra interviewed entrevistado entrevistada";
    private const string Fleet = "boats vessels embarcaciones lanchas barcos botes pangas embarcacoes";
    private const string Trips = "trips viajes viagens mareas";
    private const string Whole = "stratum estrato month mes";

    public static Column? Site(this Table table) => table.Identifying("site sitio port puerto porto localidad locality location lugar caleta playa beach");

    public static Column? Stratum(this Table table) => table.Identifying("stratum estrato");

    /// <summary>What tells a day's trips apart: their number or, failing that, the boat.</summary>
    public static Column? Trip(this Table table) => table.Identifying("trip viaje viagem marea") ?? table.Identifying("boat vessel embarcacion barco lancha panga bote embarcacao");

    public static Column? Day(this Table table) => table.Identifying("day dia visit visita");

    /// <summary>A column of names, and not a count such as "of species".</summary>
    public static Column? Species(this Table table) => table.Columns.FirstOrDefault(column => column.Role == Role.Stock && !column.Words.HasAny("of"));

    public static Column[] Catches(this Table table)
    {
        Column[] amounts = [.. table.Columns.Where(column => !column.Words.HasAny($"{Sampled} per por cpue value valor mean medio {Trips} {Fleet}"))];
        return Array.FindAll(amounts, column => column.Role == Role.Catch || (column.Role == Role.Count && column.Words.HasAny(Vocabulary.Catch))) is [_, ..] named ? named
            : table.Has(Role.Length) || table.Species() is null ? [] : Array.FindAll(amounts, column => column.Role == Role.Weight && LandingsKind.UnitOf(column) is not null);
    }

    public static Column? SampleSize(this Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny($"{Sampled} {Vocabulary.Measured} total") && column.Words.HasAny($"{Vocabulary.Numbers} size tamano") && column != table.Trip());

    public static Column? SampleWeight(this Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny(Sampled) && column.Words.HasAny("weight peso kg g"));

    /// <summary>All the trips that landed at a site on the day of a visit.</summary>
    public static Column? Landed(this Table table) => table.Columns.FirstOrDefault(column =>
        column.Words.HasAny($"{Trips} {Fleet}") && column.Words.HasAny("day dia landed landing desembarcados desembarcaron arribados arribaron") && !column.Words.HasAny(Whole));

    public static Column? SiteDays(this Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny("days dias") && column.Words.HasAny($"{Whole} site sitio"));

    public static Column? AllTrips(this Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny(Trips) && column.Words.HasAny(Whole));

    public static Column? Boats(this Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny(Fleet) && column.Words.All(word => word.IsIn($"{Fleet} {Naming} total active activas registered registradas")));

    /// <summary>Whether its headers say that its trips are only some of those that landed.</summary>
    public static bool IsSampleOfTrips(this Table table) => (table.Landed() ?? table.SiteDays() ?? table.AllTrips()) is not null || table.Trip()?.Words.HasAny(Sampled) == true;

    /// <summary>The column whose header is one of some nouns and no more than a way of naming it: "Trip no", but not "Trip hours".</summary>
    public static Column? Identifying(this Table table, string nouns) =>
        table.Columns.FirstOrDefault(column => column.Words.HasAny(nouns) && column.Words.All(word => word.IsIn(nouns) || word.IsIn(Naming)));

    /// <summary>Null without the column.</summary>
    public static double[]? Optional(this TableReader reader, Column? column, Role role) => column is null ? null : reader.Numbers(column, role);
}

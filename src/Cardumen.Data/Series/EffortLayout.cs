using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Series;

/// <summary>A column of catch with its effort or, failing that, its catch rate.</summary>
/// <param name="Gear">Set when the headers name the gear.</param>
internal sealed record CatchColumns(Column Catch, Column? Effort, Column? Rate = null, string? Gear = null);

/// <summary>Where a table keeps catch and effort, and what tells its rows apart.</summary>
/// <param name="Total">The catch of all gears, beside those of some.</param>
internal sealed record EffortLayout(CatchColumns[] Catches, Column? Total, Column[] Time, Column? Gear, Column? Area, Column? Season, Column? Vessel, Column? Surface)
{
    public const string Counted = "canoes canoas boats botes barcos vessels embarcaciones lanchas pangas fishers fishermen pescadores trips viajes days dias hours horas hooks anzuelos hauls lances traps trampas nasas";

    private const string Yields = $"{Vocabulary.Catch} yield rendimiento produccion";
    private const string Efforts = "effort esfuerzo esforco intensity intensidad";
    private const string Each = "canoe canoa boat bote barco fisher pescador trip viaje day dia hour hora h hook anzuelo haul lance trap trampa";
    private const string Areas = "area areas subarea subareas zone zona subzona region ground grounds caladero site sitio lugar localidad port puerto parish reef arrecife bank banco lake lago stratum estrato square cuadrante cuadricula";
    private const string Squares = "km ha hectares hectareas nm mn";
    private const string Plain = $"{Yields} {Efforts} {Vocabulary.Units} de del of in en por per tonnes toneladas";

    public IEnumerable<Column> Amounts => Catches.SelectMany(one => new[] { one.Catch, one.Effort, one.Rate }).Append(Total).Append(Surface).OfType<Column>();

    public static bool IsPerSurface(Column column) => column.Words.HasAny(Squares) || (column.Words.HasAny("per por") && column.Words.HasAny("area superficie"));

    public static EffortLayout? Of(Table table)
    {
        Column[] plain = [.. table.Columns.Where(column => !column.Words.HasAny($"{SeriesHeader.Errors} lower upper ln log"))];
        var (rate, catches) = (Array.Find(plain, IsRate), Array.FindAll(plain, column => column.Words.HasAny(Yields) && !IsRate(column)));
        if (catches.Length == 0) return null;
        Column[] rest = [.. plain.Except(catches).Where(column => !IsRate(column))], efforts = Array.FindAll(rest, column => column.Words.HasAny(Efforts) || column.Header == "f");
        if (efforts.Length == 0) efforts = Array.FindAll(rest, column => column.Words.HasAny(Counted) && table.SampleNumbers(column) is not null);
        if (efforts.Length == 0 && rate is null) return null;

        var total = Array.Find(catches, column => column.Words.HasAny("total"));
        CatchColumns[] wide = [.. catches.Where(column => column != total).Select(column => Pair(column, efforts))];
        if (wide.Length < 2 || Array.TrueForAll(wide, one => one.Effort is null)) (wide, total) = ([new(total ?? catches[0], efforts.FirstOrDefault(), efforts.Length == 0 ? rate : null)], null);

        rest = [.. rest.Except(efforts)];
        Column[] places = Array.FindAll(rest, column => column.Words.HasAny(Areas));
        // Beside a column that names the places, a numeric "area" is their surface.
        var surface = Array.Find(rest, column => (column.Words.HasAny($"{Squares} surface superficie extension") || (places.Contains(column) && column.Words.HasAny("size tamano dimension"))) && table.SampleNumbers(column) is not null)
            ?? (rest.Count(column => places.Contains(column) || column.Words is ["name" or "nombre"]) > 1 ? Array.FindLast(places, column => column.Words is ["area"] && table.SampleNumbers(column) is not null) : null);
        rest = Array.FindAll(rest, column => column != surface);
        var area = rest.Where(places.Contains).MaxBy(column => table.Sample(column).Distinct().Count());
        var (gear, season, vessel) = (With("gear gears arte artes aparejo fleet flota frota metier"), With($"season estacion temporada epoca {Periods.Names}"), With("vessel boat barco embarcacion buque"));
        // Where there are surfaces, any other column of names is of their places.
        if (surface is not null || IsPerSurface(wide[0].Catch)) area ??= rest.Except([gear, season, vessel]).FirstOrDefault(column => column!.Role is Role.Unknown or Role.Other && table.SampleNumbers(column) is null);
        return new(wide, total, Array.FindAll(rest, column => column.Role is Role.Date or Role.Year or Role.Month), gear, area, season, vessel, surface);

        Column? With(string words) => Array.Find(rest, column => column != area && column.Role is not (Role.Date or Role.Year or Role.Month or Role.Length) && column.Words.HasAny(words));
    }

    public static bool IsRate(Column column) => column.Words.HasAny("cpue lpue") || (column.Words.HasAny(Yields)
        && (column.Words.HasAny($"{Efforts} rate tasa") || (column.Words.HasAny($"{Each} {Counted}") && (column.Header.Contains('/') || column.Words.HasAny("per por")))));

    /// <summary>"Catch trawl" goes with "Effort trawl".</summary>
    private static CatchColumns Pair(Column caught, Column[] efforts)
    {
        string[] name = [.. caught.Words.Where(word => !word.IsIn(Plain))];
        return new(caught, name.Length == 0 ? null : efforts.Where(effort => name.All(effort.Words.Contains)).MinBy(effort => effort.Words.Length), Gear: name.Length == 0 ? caught.Name : string.Join(' ', name));
    }
}

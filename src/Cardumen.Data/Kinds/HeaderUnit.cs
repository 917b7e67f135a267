using Cardumen.Abundance;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>The units that a header may name, each with its factor to kilometres and hours, and the one taken when it names none.</summary>
internal sealed record HeaderUnit(string Assumed, params (string Words, double Factor)[] Units)
{
    /// <summary>In tonnes.</summary>
    public const double Pound = 0.00045359237;

    private const string Miles = "nm nmi mn nautical nauticas mile miles milla millas milhas";
    private const string Metres = "m metres meters metros";
    private const double Mile = Haul.KilometresInMile;

    public static readonly HeaderUnit Distance = new("km", ("km", 1), (Miles, Mile), (Metres, 0.001), ("ft feet pies", 0.0003048));
    public static readonly HeaderUnit Width = Distance with { Assumed = "m" };
    public static readonly HeaderUnit Area = new("km²", ("km sqkm", 1), (Miles, Mile * Mile), ("ha hectares hectareas", 0.01), (Metres, 1e-6));
    public static readonly HeaderUnit Speed = new("kn", ("km kmh kph", 1), (Metres, 3.6), ($"kn kt kts knot knots nudos nos {Miles}", Mile));
    public static readonly HeaderUnit Duration = new("min", ("min mins minutes minutos", 1 / 60.0), ("h hr hrs hour hours hora horas", 1));
    public static readonly HeaderUnit Tonnes = new("kg", ("kg kilos", 0.001), ("t ton tons tonnes toneladas", 1), ("g gr grams gramos", 1e-6), ("lb lbs libras pounds", Pound));

    public double? FactorOf(string[] words) => Array.Find(Units, unit => words.HasAny(unit.Words)) is ({ }, var factor) ? factor : null;

    public double[] Read(TableReader reader, Column column, Role role)
    {
        if (FactorOf(column.Words) is null) reader.Notes.Add(Check.Warning("survey-unit-assumed", column.Name, Assumed));
        var factor = FactorOf(column.Words) ?? FactorOf(Words.Of(Assumed))!.Value;
        return Array.ConvertAll(reader.Numbers(column, role), value => value * factor);
    }
}

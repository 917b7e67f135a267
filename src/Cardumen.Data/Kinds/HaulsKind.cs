using Cardumen.Abundance;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>A haul as it was logged, in kilometres and hours. NaN stands for what the table does not say.</summary>
internal sealed record HaulRow(string Stratum, string Label, double Catch, double Swept, double Distance, double Speed, double Duration, double Width, double Headrope, Place Place)
{
    /// <summary>Empty without such a column, and for a haul that caught nothing.</summary>
    public string Species { get; init; } = "";

    /// <summary>Its date as it was typed, which tells apart hauls of one number.</summary>
    public string When { get; init; } = "";
}

/// <param name="Areas">Of each stratum, in km²; null if the table has none.</param>
/// <param name="InNumbers">Whether the catches count fish; otherwise they are tonnes.</param>
internal sealed record HaulData(IReadOnlyList<HaulRow> Hauls, IReadOnlyDictionary<string, double>? Areas, bool InNumbers);

/// <summary>A row for each haul of a trawl survey, or for each haul and species. A row with only a stratum and its area is a stratum without hauls.</summary>
internal sealed class HaulsKind() : DataKind<HaulData>("survey-hauls", rank: 584, "survey-stratum", "stratum-area", "survey-haul", "haul-distance", "haul-width", "unit-catch")
{
    public const string Areas = "area areas superficie";

    private const string Hauls = "haul hauls tow lance lances arrastre arrasto station estacion";
    private const string Swept = "swept barrida barrido varrida";
    private const string Distance = "distance distancia dist recorrido";
    private const string Speed = "speed velocidad velocidade";
    private const string Duration = "duration duracion duracao minutes minutos min hours horas";
    private const string Width = "wing wings spread width abertura ancho anchura alas";
    private const string Headrope = "headrope headline relinga";
    private const string Doors = "door doors puertas portones portas";

    /// <summary>What else a haul's log has that is a speed, a distance, an opening or a time.</summary>
    private const string Others = $"{Vocabulary.Catch} depth profundidad prof mesh malla lat lon vertical height altura wind viento current corriente coast shore costa temp temperature temperatura start end inicio fin";
    private const string Starts = "start begin shoot inicio inicial 1";
    private const string Ends = "end final fin 2";

    public override object?[][] TemplateExample => [["A", 850, 1, 2.7, 14, 35.5], ["A", 850, 2, 2.9, 14, 0], ["B", 1200, 3, 2.8, 15, 81], ["B", 1200, 4, 2.6, 15, 44]];

    public override bool Matches(Table table, ReadOptions options) => Catches(table, options).Length > 0 && !table.MeasuresFish(table.Find(Headrope), table.Find(Width), table.Find(Areas))
        && (table.Find(Swept) is not null || (Area(table) is not null && Stratum(table) is not null && (table.Find(Distance) ?? table.Find(Speed) ?? Label(table)) is not null)
            || (Label(table) is not null && ((table.Find(Distance) ?? table.Find(Speed)) is not null || !table.Columns.Any(column => column.Role is Role.Date or Role.Month or Role.Year))));

    public static Column? Stratum(Table table) => table.Headed(StudyColumns.Strata, without: $"{Areas} km size") ?? table.Headed("zone zona", without: Areas);

    public static Column? Area(Table table) => table.Columns.FirstOrDefault(column =>
        (column.Words.HasAny(Areas) || (column.Words.HasAny(StudyColumns.Strata) && column.Words.HasAny("km"))) && !column.Words.HasAny($"{Swept} {StudyColumns.Rates}") && table.SampleNumbers(column) is not null);

    protected override HaulData Read(TableReader reader)
    {
        // Only the hauls' names tell which of them lack a species.
        var species = Label(reader.Table) is null || reader.Table.All(Role.Stock).MinBy(column => Vocabulary.IsCommonName(column.Words)) is not { } named ? null : reader.Labels(named, Role.Stock);
        reader.RequireOneSurvey(bySpecies: species is not null);
        var (table, stratum, area, label, catches) = (reader.Table, Stratum(reader.Table), Area(reader.Table), Label(reader.Table), Catches(reader.Table, reader.Options));
        if (catches is not [var caught]) throw Problem.BadInput("hauls-several-catches", Array.ConvertAll(catches, column => column.Name), catches[0].Name).At(table.AtHeader(catches[1])).Raise();
        var inNumbers = caught.Words.HasAny(Vocabulary.Numbers) && HeaderUnit.Tonnes.FactorOf(caught.Words) is null;
        var (amounts, labels) = (inNumbers ? reader.Numbers(caught, Role.Count) : HeaderUnit.Tonnes.Read(reader, caught, Role.Catch), label is null ? null : reader.Labels(label, Role.Sample));
        var (swept, distance) = (Optional(table.Headed(Swept, $"{Others} {Width} {Distance}"), HeaderUnit.Area), Measure(Distance) is { } towed ? Optional(towed, HeaderUnit.Distance) : Between(reader));
        var opening = table.Headed(Width, $"{Others} {Doors}") ?? Measure(Width);
        if (opening?.Words.HasAny(Doors) == true) reader.Notes.Add(Check.Warning("swept-between-doors", opening.Name));
        var (speed, duration, width, headrope) = (Optional(Measure(Speed), HeaderUnit.Speed), Optional(Measure(Duration), HeaderUnit.Duration), Optional(opening, HeaderUnit.Width), Optional(Measure(Headrope), HeaderUnit.Width));
        var groups = stratum is null ? [.. Enumerable.Range(0, table.Count).GroupBy(_ => "")] : reader.Groups(stratum, row => reader.Fault(row, stratum, "haul-without-stratum", Name(row)));

        HaulRow[] hauls = [.. groups.SelectMany(rows => rows.Where(IsHaul).Select(row =>
            new HaulRow(rows.Key, Name(row), amounts[row], swept[row], distance[row], speed[row], duration[row], width[row], headrope[row], table.At(row, caught) with { Column = null, Header = null })
            {
                Species = species?[row] ?? "",
                When = string.Join(' ', table.Columns.Where(column => column.Role is Role.Date or Role.Year or Role.Month).Select(column => table.Text(row, column))),
            }))];
        if (hauls.CountBy(haul => (haul.Stratum, haul.Label, haul.Species)).FirstOrDefault(same => same.Value > 1).Key.Label is { } twice) reader.Notes.Add(Check.Warning("haul-repeated", twice));
        var areas = area is null ? null : HeaderUnit.Area.Read(reader, area, Role.Locality);
        return new(hauls, area is null ? null : groups.ToDictionary(rows => rows.Key, rows => reader.Shared(area, areas!, rows)), inNumbers);

        string Name(int row) => labels?[row] is [_, ..] name ? name : $"#{row + 1}";

        bool IsHaul(int row) => amounts[row] >= 0 || (labels?[row] is [_, ..] || swept[row] > 0 || distance[row] > 0 || duration[row] > 0 ? throw reader.Fault(row, caught, "survey-blank") : false);

        Column? Measure(string words) => table.Headed(words, without: Others);

        double[] Optional(Column? column, HeaderUnit measure) => column is null ? Unknown(table) : measure.Read(reader, column, Role.Effort);
    }

    private static double[] Unknown(Table table) => [.. Enumerable.Repeat(double.NaN, table.Count)];

    /// <summary>The distances between the hauls' first and last positions, in decimal degrees.</summary>
    private static double[] Between(TableReader reader)
    {
        Column?[] columns = [.. ((string[])[Starts, Ends]).SelectMany(when => ((string[])["lat latitude latitud", "lon long longitude longitud"]).Select(axis =>
            reader.Table.Columns.FirstOrDefault(column => column.Words.HasAny(when) && column.Words.HasAny(axis))))];
        if (columns.Contains(null)) return Unknown(reader.Table);
        var degrees = Array.ConvertAll(columns, column => reader.Signed(column!, Role.Locality));
        return [.. degrees[0].Select((_, row) => Haul.Distance(degrees[0][row], degrees[1][row], degrees[2][row], degrees[3][row]))];
    }

    private static Column? Label(Table table) => table.Headed(Hauls, without: $"{Swept} {Distance} {Speed} {Duration} {Width} {Vocabulary.Catch} date fecha");

    /// <summary>Weights are preferred to numbers.</summary>
    private static Column[] Catches(Table table, ReadOptions options)
    {
        if (options.CountColumn is { } name) return [.. table.Columns.Where(column => Words.Same(column.Header, name))];
        Column[] all = [.. table.Columns.Where(column => (column.Words.HasAny(Vocabulary.Catch) || column.Role == Role.Weight) && !column.Words.HasAny($"{StudyColumns.Rates} km h sample muestra mean medio"))];
        return Array.FindAll(all, column => !column.Words.HasAny(Vocabulary.Numbers)) is [_, ..] weights ? weights : all;
    }
}

/// <summary>The area of each stratum of a survey, in km², as a table of its own.</summary>
internal sealed class StrataAreasKind() : DataKind<IReadOnlyDictionary<string, double>>("strata-areas", rank: 935, "survey-stratum", "stratum-area")
{
    public override object?[][] TemplateExample => [["A", 850], ["B", 1200]];

    public override bool Matches(Table table, ReadOptions options) =>
        HaulsKind.Stratum(table) is not null && HaulsKind.Area(table) is { } area && !table.MeasuresFish(area) && table.Find($"{Vocabulary.Catch} kg cpue") is null;

    protected override IReadOnlyDictionary<string, double> Read(TableReader reader)
    {
        var area = HaulsKind.Area(reader.Table)!;
        var areas = HeaderUnit.Area.Read(reader, area, Role.Locality);
        return reader.Groups(HaulsKind.Stratum(reader.Table)!).ToDictionary(rows => rows.Key, rows => reader.Shared(area, areas, rows));
    }
}

internal abstract partial class DataKind
{
    public static readonly HaulsKind SurveyHauls = new();
    public static readonly StrataAreasKind StrataAreas = new();
}

using Cardumen.Data.Survey;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>The sizes from which a survey's units were drawn, by row. Each is null without its column.</summary>
/// <param name="Landed">The trips of that site and day.</param>
/// <param name="SiteDays">Of that stratum and month.</param>
/// <param name="AllTrips">Likewise.</param>
internal sealed record VisitRecords(SurveyRows Rows, double[]? Landed, double[]? SiteDays, double[]? AllTrips)
{
    public static VisitRecords Read(TableReader reader) => new(
        SurveyRows.Read(reader), reader.Optional(reader.Table.Landed(), Role.Number), reader.Optional(reader.Table.SiteDays(), Role.Number), reader.Optional(reader.Table.AllTrips(), Role.Number));
}

/// <summary>The visits of a landing survey, and the trips that landed at each.</summary>
internal sealed class VisitsKind() : DataKind<VisitRecords>("survey-visits", rank: 575, "survey-date", "survey-site", "site-stratum", "survey-site-days", "survey-landed")
{
    public override object?[][] TemplateExample => [["2025-01-14", "La Caleta", "A", 124, 17], ["2025-01-23", "El Faro", "A", 124, 0]];

    public override bool Matches(Table table, ReadOptions options) =>
        table.Landed() is not null && (table.Has(Role.Date) || table.Day() is not null) && table.Trip() is null && table.Catches().Length == 0 && !LengthColumns.AreIn(table, options);

    protected override VisitRecords Read(TableReader reader) => VisitRecords.Read(reader);
}

internal abstract partial class DataKind
{
    public static readonly VisitsKind SurveyVisits = new();

    /// <summary>The survey's tables that have no lengths, though their unnamed numbers could pass for some.</summary>
    public static DataKind[] SurveyTables => [SurveyVisits, SurveyTrips, Sites, SiteCatches, MixedSamples];
}

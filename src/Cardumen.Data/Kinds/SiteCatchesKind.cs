using Cardumen.Data.Survey;
using Cardumen.Data.Tables;
using Cardumen.Sampling;

namespace Cardumen.Data.Kinds;

internal sealed record SiteCatches(IReadOnlyList<string> Species, IReadOnlyList<PilotSite> Sites);

/// <summary>The catch of each species at each site, in any one unit: a column for each species, or a row.</summary>
internal sealed class SiteCatchesKind() : DataKind<SiteCatches>("site-catches", rank: 587, "survey-site", "survey-species", "survey-catch")
{
    public override object?[][] TemplateExample => [["La Caleta", "Pargo", 310], ["La Caleta", "Sierra", 120], ["El Faro", "Pargo", 95]];

    public override bool Matches(Table table, ReadOptions options) => table.Site() is not null && !table.Has(Role.Length) && !table.Has(Role.Year) && table.Boats() is null && !table.IsSampleOfTrips()
        && (table.Species() is null ? Wide(table).Length > 1 && table.SampleSize() is null : Amount(table) is not null && table.Trip() is null && options.Where is null);

    protected override SiteCatches Read(TableReader reader)
    {
        var (table, rows) = (reader.Table, Enumerable.Range(0, reader.Table.Count));
        var sites = SurveyRows.Labels(reader, table.Site(), Role.Locality);
        if (Array.IndexOf(sites.OfRow!, 0) is >= 0 and var blank) throw reader.Fault(blank, table.Site()!, "missing-value");
        if (table.Species() is not { } column)
        {
            var (wide, cells) = (Wide(table), reader.Numbers(Wide(table), Role.Catch));
            return new([.. wide.Select(one => one.Name)], [.. rows.GroupBy(sites.Of).Select(site => new PilotSite(site.Key!.Text, [.. site.Select(row => Array.ConvertAll(cells, one => one[row] > 0 ? one[row] : 0))]))]);
        }

        var (species, amounts) = (SurveyRows.Labels(reader, column, Role.Stock), reader.Required(Amount(table)!, Role.Catch));
        return new([.. species.Names.Skip(1).Select(name => name!.Text)], [.. rows.GroupBy(sites.Of).Select(site =>
        {
            var sums = new double[species.Names.Count];
            foreach (var row in site) sums[species.At(row)] += amounts[row];
            return new PilotSite(site.Key!.Text, [sums[1..]]);
        })]);
    }

    private static Column? Amount(Table table) => table.Catches().FirstOrDefault() ?? table.Find(Role.Count);

    /// <summary>None unless every column beyond the site, trip and date could be a species.</summary>
    private static Column[] Wide(Table table)
    {
        Column?[] keys = [table.Site(), table.Trip(), table.Stratum(), table.Find(Role.Date), table.Find(Role.Total)];
        Column[] rest = [.. table.Columns.Where(column => !keys.Contains(column))];
        return Array.TrueForAll(rest, column => column is { Header: [_, ..], Role: Role.Unknown or Role.Stock or Role.Catch or Role.Weight } && table.SampleNumbers(column) is not null)
            && table.Sample(table.Site()!).Distinct().Count() >= 3 ? rest : [];
    }
}

internal abstract partial class DataKind
{
    public static readonly SiteCatchesKind SiteCatches = new();
}

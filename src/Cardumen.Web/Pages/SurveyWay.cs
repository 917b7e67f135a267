using Cardumen.Analyses.Sampling;
using Cardumen.Data.Kinds;
using Cardumen.Data.Projects;

namespace Cardumen.Web.Pages;

/// <summary>The steps from a pilot survey to an assessment, each of which hands its table to the next.</summary>
internal static class SurveyWay
{
    public const string Strata = "sampling.strata";
    public const string OneSpecies = "sampling.multistage";
    public const string SeveralSpecies = "sampling.species";
    public const string Draw = "sampling.draw";
    public const string Landings = "sampling.landings";

    /// <summary>The methods of each step. The entries are checked as they are raised, and the last step is another project's.</summary>
    public static readonly string[][] Steps = [[Strata], [SeveralSpecies, OneSpecies], [Draw], [Landings], [Landings], []];

    /// <summary>Where a project joins the way: a workbook that was drawn for says how many site-days it stands for. Null without sampled trips.</summary>
    public static string? Entry(Project project) => !project.Data.Has(DataKind.SurveyTrips) ? null
        : project.Data.Tables.Any(table => Data.Survey.SurveyColumns.SiteDays(table.Table) is not null) ? Landings : Strata;

    /// <summary>Opens the next method on a result's table of sites.</summary>
    public static void HandOn(Tab tab, ResultDocument result, string table, string next)
    {
        var input = new DerivedInput(tab.Workspace, Methods.Find(next)!);
        input.Choose(input.Offers([result]).Single(offer => offer.Table.Key == table));
        tab.Go(tab.Link("methods/" + next));
    }

    /// <summary>The species that have a catch at length, each with its folder among the result's files.</summary>
    public static IEnumerable<(string Species, string Folder)> Stocks(ResultDocument result) => result.Files
        .Where(file => file.Key.StartsWith(LandedStocks.Folder + "/", StringComparison.Ordinal) && Path.GetFileName(file.Key) == ProjectFile.FileName)
        .Select(file => (ProjectFile.Parse(file.Value, new(file.Key)).Value.Stock!, file.Key[..^ProjectFile.FileName.Length]));

    public static void Assess(Tab tab, ResultDocument result, string species, string folder)
    {
        var project = tab.Library.Create(species);
        foreach (var (path, bytes) in result.Files.Where(file => file.Key.StartsWith(folder, StringComparison.Ordinal))) project.Write(path[folder.Length..], bytes);
        tab.Go(project.Link("diagnosis"));
    }
}

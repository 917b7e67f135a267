using Cardumen.Analyses.Production;
using Cardumen.CatchOnly;
using Cardumen.Data.Cells;
using Cardumen.Data.Series;
using Cardumen.Production;

namespace Cardumen.Analyses.CatchOnly;

/// <summary>What the panel regression and the ensemble share: the group of species, and the assessed stocks of a refit.</summary>
internal static class RegressionInputs
{
    public static readonly TextSetting Group = new("species-group", "WORD");
    public static readonly FlagSetting Refit = new("refit");

    /// <summary>An unknown group is refused if it was typed, and only noted if it comes from a file.</summary>
    public static string? FindGroup(this Request request, PanelRegression panel)
    {
        var typed = request.Find(Group);
        var text = typed ?? request.Profile().Category;
        var found = text is null ? null : panel.Categories.FirstOrDefault(name => Words.Same(name, text) || name == SpeciesGroups.NameOf(text));
        if (found is not null) request.Chose(Group, found);
        else if (typed is not null) throw Problem.BadInput("option-species-group", typed).Raise();
        else request.Result.Check(text is null ? Check.Note("species-group-none") : Check.Note("species-group-unknown", text));
        return found;
    }

    /// <summary>The table's stocks that have a column of B/Bmsy, less the one to be predicted.</summary>
    public static AssessedStock[] AssessedStocks(this Request request)
    {
        var table = request.Read(DataKind.CatchSeries);
        var chosen = request.Job.Project.Stock is { } name ? table.Find(name) : null;
        return [.. table.Stocks.Where(stock => !ReferenceEquals(stock, chosen) && (stock.Assessed is not null || stock.Years is null))
            .Select(stock => new AssessedStock(stock.Series.Value, stock.Assessed!, stock.Profile.Category, stock.Profile.Resilience?.Value.Value))];
    }

    /// <summary>Warns that a catch-only method has left better data aside.</summary>
    public static void NoteUnusedIndex(this ResultDocument result, CatchSeries series)
    {
        if (StockReduction.HasIndex(series)) result.Check(Check.Warning("catch-only-index-unused"));
    }
}

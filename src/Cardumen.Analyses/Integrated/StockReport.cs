using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

/// <summary>The fitted stock in numbers: its state, its reference points, and its tables by year and age.</summary>
internal static class StockReport
{
    public static void Write(ResultDocument result, FittedModel model, IReadOnlyList<ModelYear> years)
    {
        var (fit, stock, last, mass) = (model.Fit, model.Fit.Terminal, years[^1], model.Mass);
        result.Estimate("ssb", last.Ssb, mass).Estimate("f", last.MeanF, Units.PerYear).Estimate("recruits", last.Recruits, model.Numbers).Estimate("harvest_rate", last.HarvestRate);
        if (fit.IsUsable)
        {
            var closed = last.ApicalF == 0;
            result.Estimate("b_bmsy", Of(one => one.Ssb / one.Msy?.Ssb)).Estimate("f_fmsy", closed ? new(0) : Of(one => one.ApicalF / one.Msy?.F)).Estimate("depletion", Of(one => one.Ssb / one.UnfishedSsb)).Estimate("spr", Of(one => one.Spr))
                .Estimate("msy", Of(one => one.Msy?.Yield), mass).Estimate("ssb_msy", Of(one => one.Msy?.Ssb), mass).Estimate("fbar_msy", Of(one => one.Msy?.MeanF), Units.PerYear).Estimate("f_msy", Of(one => one.Msy?.F), Units.PerYear)
                .Estimate("ssb_unfished", Of(one => one.UnfishedSsb), mass);
            ReferencePoints(result, model);
            var lacking = stock.Msy is null ? 1 : model.Draws.Count(draw => draw.Msy is null) / (double)Math.Max(1, model.Draws.Count);
            if (lacking > 0.05) result.Check(Check.Warning("integrated-no-msy", lacking));
        }
        result.Estimate("steepness", model.Steepness()).Estimate("r0", model.R0(), model.Numbers).Estimate("parameters", fit.EstimatedParameters).Estimate("max_gradient", fit.LargestGradient);

        var msy = model.Msy();
        result.Table("years", years).Column("year", year => year.Year).Column("ssb", year => year.Ssb, mass).Column("f", year => year.MeanF, Units.PerYear).Column("recruits", year => year.Recruits, model.Numbers)
            .Column("biomass", year => year.Biomass, mass).Column("catch", (_, y) => fit.Data.Fleets.Select(fleet => fleet.Years[y].Catch).Aggregate((a, b) => a + b), mass).Column("predicted_catch", year => year.Catch, mass)
            .Column("f_apical", year => year.ApicalF, Units.PerYear).Column("harvest_rate", year => year.HarvestRate).Column("b_bmsy", year => year.Ssb.Value / msy?.Ssb).Column("f_fmsy", year => year.MeanF.Value / msy?.MeanF);

        var ages = result.Table("ages", Enumerable.Range(0, fit.Data.Years).SelectMany(y => Enumerable.Range(0, fit.Data.Ages).Select(a => (y, a))))
            .Column("year", cell => fit.Data.FirstYear + cell.y).Column("age", cell => fit.Data.FirstAge + cell.a, Units.Years)
            .Column("survivors", cell => fit.Survivors[cell.y, cell.a], model.Numbers).Column("f", cell => years[cell.y].ApicalF > 0 ? fit.F[cell.y, cell.a] : 0, Units.PerYear, new("common.as-is", "F"));
        foreach (var (k, fleet) in fit.Data.Fleets.Index())
        {
            var selectivity = fit.Selectivity(k);
            ages.Column("selectivity", cell => selectivity[cell.y, cell.a], label: fit.Data.Fleets.Count > 1 ? new("name.selectivity_of", fleet.Name) : null);
        }

        Estimate? Of(Func<TerminalStock, double?> quantity) => model.Spread(quantity);
    }

    private static void ReferencePoints(ResultDocument result, FittedModel model)
    {
        var stock = model.Fit.Terminal;
        (string Code, double? F)[] points = [("f_last", model.Fit.Years[^1].ApicalF), ("f_msy", stock.Msy?.F), ("f01", stock.F01), ("f_spr40", stock.FAtSpr(0.4)), ("f_max", stock.FMax), ("f_crash", stock.FCrash)];
        result.Table("reference_points", points.Where(point => point.F is not null).Select(point => (point.Code, F: point.F!.Value, State: stock.SteadyState(point.F.Value))))
            .Column("point", point => new Term(point.Code)).Column("f_apical", point => point.F, Units.PerYear).Column("f", point => point.F * stock.MeanSelectivity, Units.PerYear)
            .Column("steady_yield", point => point.Code == "f_crash" ? 0 : point.State.Yield, model.Mass).Column("steady_ssb", point => point.Code == "f_crash" ? 0 : point.State.Ssb, model.Mass);
    }
}

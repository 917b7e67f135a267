using Cardumen.Status;

namespace Cardumen.Analyses.Batches;

/// <summary>A batch as one result: a row for each stock, their warnings, and where they all stand.</summary>
internal static class BatchSummary
{
    private const int MostNamed = 25;
    private const int MostFailuresListed = 10;
    private const int MostWarningsListed = 3;

    /// <summary>Points beyond this ratio are drawn at it, so that one stock does not squeeze the rest into a corner.</summary>
    private const double Edge = 5;

    /// <summary>The estimates that lead each row.</summary>
    private static readonly string[] Chief = ["b_bmsy", "f_fmsy", "msy", "spr"];

    public static ResultDocument Of(Batch batch, IReadOnlyList<StockRecord> records)
    {
        var result = new ResultDocument("batch", batch.Method.Source, batch.Seed ?? 1);
        result.Settings["method"] = batch.Method.Id;
        foreach (var (key, value) in batch.Given) result.Settings.TryAdd(key, value);

        StockRecord[] failed = [.. records.Where(record => record.Failed)];
        result.Estimate("stocks", records.Count).Estimate("assessed", records.Count - failed.Length).Estimate("failed", failed.Length);
        foreach (var verdict in records.Any(record => record.Verdict is not null) ? Enum.GetValues<Verdict>() : []) result.Estimate(Wording.CodeOf(verdict), records.Count(record => record.Verdict == verdict));
        Stocks(result, records);
        if (records.SelectMany(record => record.Remarks.Select(remark => (record.Stock, Remark: remark))).ToArray() is [_, ..] remarks)
        {
            result.Table("remarks", remarks).Column("stock", row => row.Stock).Column("level", row => row.Remark.Level).Column("code", row => row.Remark.Code).Column("message", row => row.Remark.Text);
        }

        Kobe(result, "kobe", records, record => (record.ValueOf("b_bmsy"), record.ValueOf("f_fmsy")), "b_bmsy", "f_fmsy");
        Kobe(result, "kobe_proxies", records, record => (record.ValueOf("b_bmsy") is null ? record.ValueOf("spr") / new SprLimits().Target : null, record.ValueOf("f_over_f_01")), "spr_over_target", "f_over_f_01");

        if (failed.Length > 0) result.Check(new Check("batch-failures", failed.Length == records.Count ? CheckLevel.Fail : CheckLevel.Warning, [failed.Length, records.Count]));
        result.Check(failed.Take(MostFailuresListed).Select(record => Check.Warning("batch-failure", record.Stock, Array.Find(record.Remarks, remark => remark.Level == CheckLevel.Fail)!.Text)));
        StockRecord[] warned = [.. records.Where(record => !record.Failed && record.Remarks.Length > 0)];
        if (warned.Length > 0) result.Check(Check.Warning("batch-warnings", warned.Length));
        // What holds for most stocks, such as a status that only repeats its prior, must be seen beside the plot.
        result.Check(warned.SelectMany(record => record.Remarks.DistinctBy(remark => remark.Code).Select(remark => (record.Stock, Remark: remark))).GroupBy(row => row.Remark.Code)
            .Where(alike => alike.Count() > 1).OrderByDescending(alike => alike.Count()).Take(MostWarningsListed)
            .Select(alike => Check.Warning("batch-common-warning", alike.Count(), alike.First().Stock, alike.First().Remark.Text)));
        return result;
    }

    private static void Stocks(ResultDocument result, IReadOnlyList<StockRecord> records)
    {
        var table = result.Table("stocks", records).Column("stock", record => record.Stock)
            .Column("outcome", record => new Term(record.Failed ? "failed" : "assessed")).Column("warnings", record => record.Failed ? null : record.Remarks.Length)
            .Column("verdict", record => record.Verdict).Column("probability_overexploited", record => record.Overexploited);
        var keys = records.SelectMany(record => record.Estimates.Select(estimate => (estimate.Key, record.Section))).DistinctBy(first => first.Key);
        foreach (var (key, section) in keys.OrderBy(first => (uint)Array.IndexOf(Chief, first.Key)))
        {
            var label = new Phrase("name." + key) { Method = section };
            string?[] units = [.. records.Select(record => record.Find(key)).Where(found => found?.Estimate is not null).Select(found => found!.Unit).Distinct()];
            table.Column(key, record => record.Find(key)?.Estimate, units is [var shared] ? shared : null, label);
            if (units.Length > 1) table.Column(key + "_unit", record => record.Find(key)?.Unit, label: new("batch.unit-of", label));
        }
        table.Column("source", record => record.Source);
    }

    private static void Kobe(ResultDocument result, string key, IReadOnlyList<StockRecord> records, Func<StockRecord, (double? B, double? F)> position, string across, string up)
    {
        (StockRecord Record, double B, double F)[] points = [.. records.Select(record => (Record: record, At: position(record))).Where(point => point.At is ({ }, { }))
            .Select(point => (point.Record, Math.Min(Edge, point.At.B!.Value), Math.Min(Edge, point.At.F!.Value)))];
        if (points.Length == 0) return;
        result.Figure(key, chart =>
        {
            chart.Quadrants(points.Select(point => (1.08 * point.B, 1.05 * point.F))).X(across, range: chart.Horizontal.Range).Y(up, range: chart.Vertical.Range);
            var isOpen = points.ToLookup(point => point.Record.Verdict == Verdict.Undetermined, point => (point.B, point.F));
            chart.Plot(Mark.Points, null, isOpen[false], Tone.Black).Plot(Mark.Rings, isOpen.Contains(true) ? Verdict.Undetermined : null, isOpen[true], Tone.Black);
            if (points.Length <= MostNamed) chart.Labels(points.Select(point => (point.B, point.F, (object)point.Record.Stock)));
        });
    }
}

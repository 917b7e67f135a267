using Cardumen.Analyses.Assessment;
using Cardumen.Analyses.Lengths;
using Cardumen.Cohorts;
using Cardumen.Data;
using Cardumen.Data.AtAge;

namespace Cardumen.Analyses.Cohorts;

/// <summary>The user's catch at age, from its own tables or sliced from lengths, and the units of its totals.</summary>
/// <param name="Numbers">The unit of numbers; null if the files do not say.</param>
/// <param name="Weight">Likewise, of one fish's weight.</param>
internal sealed record AgeInputs(CatchAtAge Catch, AgeTables Tables, string? Numbers, string? Weight)
{
    public static readonly NumberSetting PlusAge = new("plus-age", Units.Years, below: Limits.Ages);
    public static readonly NumberSetting MaturityAge = new("maturity-age", Units.Years, below: Limits.Ages);
    public static readonly RangeSetting MeanAges = new("fbar-ages", Units.Years);
    public static readonly CountSetting RecentYears = new("recent-years", 1, Limits.Years, 3);
    public static readonly FlagSetting Pseudocohort = new("pseudocohort");

    private static readonly FlagSetting Lowestoft = new("lowestoft");
    public static readonly ChoiceSetting<LastAge> Last = new("last-age");
    public static readonly RangeSetting CatchYears = new("catch-years", null);

    /// <summary>Those that are not the stock's life history.</summary>
    public static readonly Setting[] Own = [Last, PlusAge, CatchYears, MaturityAge, MeanAges, RecentYears, Lowestoft];

    public static readonly Setting[] Settings = [Life.M, .. Own, .. Life.GrowthCurve, .. Life.Weights, .. Life.Maturity];

    /// <summary>Those of <see cref="ReadForModel"/>.</summary>
    public static readonly Setting[] ModelSettings = [.. Settings.Except([Last, MeanAges, RecentYears, Lowestoft])];

    public enum LastAge
    {
        Plus,
        Single,
    }

    /// <summary>The unit of numbers times weight.</summary>
    public string? Mass => (Numbers, Weight) switch { ("thousands", "kg") or ("millions", "g") => "t", ("thousands", "g") => "kg", _ => null };

    /// <summary>Whether the files hold a catch at age and no table of lengths.</summary>
    public static bool AreTheData(DataSet data) => data.Has(DataKind.CatchAtAge) && !data.Tables.Any(table => table.Kinds.Contains(DataKind.Lengths) && !table.Kinds.Any(kind => kind is AtAgeKind));

    /// <summary>Whether a table has a quantity, going by its headers alone.</summary>
    public static bool Gives(DataSet data, Quantity quantity) => data.Tables.Any(table => table.Kinds.Any(kind => kind is AtAgeKind)
        && (table.Content is AgeTable content ? content.Series[0].Quantity == quantity : Array.Exists(AgeLayout.Of(table.Table, table.File.Options).Values, value => value.Quantity == quantity)));

    public static Setting[] Requires(DataSet data) => [.. data.Has(DataKind.CatchAtAge) || !data.Has(DataKind.Lengths) ? [] : (Setting[])[Life.Linf, Life.K], .. Gives(data, Quantity.M) ? [] : (Setting[])[Life.M]];

    public static Phrase NameOf(Quantity quantity) => new("at-age." + Wording.CodeOf(quantity));

    /// <param name="usual">What an unmarked last age is taken for, if the method has a convention.</param>
    public static AgeInputs Read(Request request, LastAge? usual = null)
    {
        var (data, sliced) = (request.Job.Data, (ResultTable?)null);
        if (!data.Has(DataKind.CatchAtAge))
        {
            if (!data.Has(DataKind.Lengths)) throw request.NeedsData();
            sliced = Chain.Before(request, new SliceMethod(), [PlusAge], DataKind.Lengths).Tables.Find(table => table.Key == "ages");
            data = new([.. data.Files, Chain.AsFile(sliced!)]);
        }
        var (tables, caught) = Join(request, data, gaps: false);
        if (!caught.HasPlusGroup && LastIsPlus(request, caught, tables.IsLowestoft ? LastAge.Plus : usual)) caught = caught.WithPlusGroup(caught.Limits[^2]);
        if (request.Find(PlusAge) is { } plus) caught = caught.WithPlusGroup(plus);
        if (caught.Validate() is { } problem) throw problem.Raise();
        if (caught is { IsMatrix: true, Landings: null, Step: 1 } && (caught.CatchWeight ?? caught.StockWeight) is not null && request.Find(DataKind.CatchSeries) is { } series)
        {
            var landed = series.ToLookup(year => (double)year.Year);
            caught = caught with { Landings = [.. Enumerable.Range(0, caught.Years).Select(y => landed[caught.YearOf(y)].ToArray() is [{ Catch: { } weight }] ? weight : double.NaN)] };
        }

        var inputs = new AgeInputs(caught, tables, UnitOf("catch") ?? tables.UnitOf(Quantity.Catch), UnitOf("weight") ?? tables.UnitOf(Quantity.StockWeight));
        inputs.Record(request);
        inputs = inputs.WithBiology(request);
        if (!request.Get(Lowestoft)) return inputs;
        foreach (var (name, bytes) in LowestoftWriter.Files(inputs.Catch, tables.Indices(out _), inputs.Numbers).Value) request.Result.Files["lowestoft/" + name] = bytes;
        inputs.Record(request);
        return inputs;

        string? UnitOf(string column) => sliced?.Columns.Find(one => one.Key == column)?.Unit;
    }

    /// <summary>For a model that ends in a plus group and can bridge a year without catch at age.</summary>
    public static AgeInputs ReadForModel(Request request)
    {
        var (tables, caught) = Join(request, request.Job.Data.Has(DataKind.CatchAtAge) ? request.Job.Data : throw request.NeedsData(), gaps: true);
        if (!caught.HasPlusGroup && !request.Gave(PlusAge)) request.Result.Check(Check.Note("integrated-plus-group", caught.Limits[^2]));
        caught = request.Find(PlusAge) is { } plus ? caught.WithPlusGroup(plus) : caught with { Limits = [.. caught.Limits.SkipLast(1), double.PositiveInfinity] };
        if (caught.Validate() is { } problem) throw problem.Raise();
        var inputs = new AgeInputs(caught, tables, tables.UnitOf(Quantity.Catch), tables.UnitOf(Quantity.StockWeight));
        inputs.Record(request);
        return inputs.WithBiology(request);
    }

    /// <summary>Notes the user's tables that values have come from.</summary>
    public void Record(Request request)
    {
        foreach (var reading in Tables.Used.Where(reading => request.Job.Data.Files.Contains(reading.File))) request.Record(reading);
    }

    private static (AgeTables Tables, CatchAtAge Catch) Join(Request request, DataSet data, bool gaps)
    {
        var tables = new AgeTables(data.Tables, NameOf, request.Find(CatchYears));
        if (tables.Has(Quantity.M) && request.Gave(Life.M)) request.Result.Check(Check.Note("option-over-table", Life.M.Option, NameOf(Quantity.M)));
        return (tables, tables.Catch(tables.Has(Quantity.M) ? request.Find(Life.M) : request.Get(Life.M), gaps));
    }

    /// <summary>Catches fall with age, so a last age that outnumbers the one before must pool several.</summary>
    private static bool LastIsPlus(Request request, CatchAtAge caught, LastAge? usual)
    {
        if (request.Find(Last) is { } stated) return stated == LastAge.Plus;
        if (request.Gave(PlusAge)) return false;
        var taken = usual ?? (caught.Numbers.RecentMean(caught.Ages - 1, caught.Years) > caught.Numbers.RecentMean(caught.Ages - 2, caught.Years) ? LastAge.Plus : LastAge.Single);
        request.Chose(Last, Last.Write(taken));
        request.Result.Check(taken == LastAge.Plus ? Check.Note("plus-group-assumed", caught.Limits[^2]) : Check.Note("single-age-assumed", caught.Limits[^2]));
        return taken == LastAge.Plus;
    }

    /// <summary>Weights and maturity that no table gives come from the growth curve, in the middle of each age.</summary>
    private AgeInputs WithBiology(Request request)
    {
        var (caught, unit) = (Catch, Weight);
        if (request.Find(MaturityAge) is { } mature) caught = caught with { Maturity = ByAge(a => caught.Limits[a] >= mature - 1e-9 ? 1 : 0) };
        if (!request.Gave(Life.Linf) || !request.Gave(Life.K) || !request.Job.Data.Has(DataKind.CatchAtAge)) return this with { Catch = caught };
        if ((caught.CatchWeight ?? caught.StockWeight) is null && request.Gave(Life.WeightA))
        {
            var weighing = request.WeighingAt(request.Get(Life.Linf) / 2, Cardumen.Lengths.LengthUnit.Centimetre);
            (caught, unit) = (caught with { StockWeight = ByAge(a => weighing.Relation.WeightAt(Length(a))) }, weighing.Symbol);
            request.Result.Check(Check.Note("from-growth-curve", NameOf(Quantity.StockWeight)));
        }
        if (caught.Maturity is null && request.FindMaturity() is { } ogive)
        {
            caught = caught with { Maturity = ByAge(a => ogive.Share(Length(a))) };
            request.Result.Check(Check.Note("from-growth-curve", NameOf(Quantity.Maturity)));
        }
        return this with { Catch = caught, Weight = unit };

        AgeMatrix ByAge(Func<int, double> value) => new(Catch.Years, Catch.Ages, (_, a) => value(a));

        // A plus group's fish are older than its first age by about 1/Z, taken as 1/2M.
        double Length(int a) => Math.Max(1e-3, request.GrowthCurveOf().LengthAt(double.IsFinite(Catch.Limits[a + 1]) ? (Catch.Limits[a] + Catch.Limits[a + 1]) / 2 : Catch.Limits[a] + (0.5 / Catch.M[0, a])));
    }
}

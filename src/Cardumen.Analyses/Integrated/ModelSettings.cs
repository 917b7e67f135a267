using Cardumen.Data;
using Cardumen.Data.Cells;
using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

/// <summary>The options that shape the integrated model.</summary>
internal static class ModelSettings
{
    public static readonly ChoiceSetting<AgeSelection> Form = new("selectivity", AgeSelection.Logistic);
    public static readonly RangeSetting MeanAges = new("fbar", Units.Years);
    public static readonly NumberSetting Steepness = new("steepness", above: 0.21, below: 1, closed: true);
    public static readonly NumberSetting SigmaF = Sigma("sigma-f", 0);
    public static readonly CountSetting FlatFrom = new("flat-from", 0, Limits.Ages);

    private static readonly IntegratedOptions Usual = new();
    private static readonly TextSetting Varying = new("varying", "1,2|all");
    private static readonly NumberSetting Autocorrelation = new("autocorrelation", above: -1, below: 1);
    private static readonly TextSetting Blocks = new("blocks", "YEAR,YEAR");
    private static readonly CountSetting Degree = new("degree", 1, 6, Usual.Selectivity.Degree);
    private static readonly TextSetting Gears = new("gear-selectivity", "NAME=FORM,NAME=FORM");
    private static readonly ChoiceSetting<InitialState> Initial = new("initial-state", Usual.InitialState);
    private static readonly NumberSetting SigmaR = new("sigma-r", byDefault: Usual.SigmaR, above: 1e-3, below: 5);
    private static readonly NumberSetting SigmaWalk = Sigma("sigma-walk", Usual.SigmaWalk);
    private static readonly NumberSetting SigmaCurve = Sigma("sigma-curve", Usual.SigmaCurve);
    public static readonly NumberSetting SteepnessSd = new("steepness-sd", above: 1e-4, below: 1);

    public static Setting[] All => [Form, Varying, Autocorrelation, Blocks, FlatFrom, Degree, Gears, Initial, MeanAges, SigmaR, SigmaWalk, SigmaCurve, SigmaF, Steepness, SteepnessSd];

    /// <summary>What an option gives, or else a table's cell, or else the option's default.</summary>
    public static double Stated(this Request request, NumberSetting setting, double? cell) => cell >= 0 && !request.Gave(setting) ? cell.Value : request.Get(setting);

    /// <param name="flatFrom">For the free form, when no option says.</param>
    public static IntegratedOptions Read(Request request, IntegratedData data, int? flatFrom = null)
    {
        request.OneOf(Blocks, Autocorrelation);
        if (request.Gave(SteepnessSd) && !request.Gave(Steepness)) _ = request.Get(Steepness);
        var (form, blocks) = (request.Get(Form), Integers(request, Blocks) ?? []);
        if (Array.Find(blocks, year => year <= data.FirstYear || year > data.LastYear) is > 0 and var stray) throw Problem.BadInput("option-outside", Blocks.Option, stray, data.FirstYear + 1, data.LastYear).Raise();
        if (request.Find(FlatFrom) is { } flat && (flat <= data.FirstAge || flat > data.LastAge)) throw Problem.BadInput("option-outside", FlatFrom.Option, flat, data.FirstAge + 1, data.LastAge).Raise();
        var model = new SelectivityModel(form)
        {
            Varying = request.Gave(Varying) ? Integers(request, Varying) : blocks.Length > 0 || request.Gave(Autocorrelation) ? null : [],
            Autocorrelation = request.Find(Autocorrelation),
            Blocks = blocks,
            FlatFrom = request.Find(FlatFrom) ?? flatFrom,
            Degree = form == AgeSelection.Polynomial || request.Gave(Degree) ? request.Get(Degree) : Usual.Selectivity.Degree,
        };
        var options = new IntegratedOptions
        {
            Selectivity = model,
            Gears = GearsOf(request, data, model),
            InitialState = request.Get(Initial),
            MeanFAges = request.Find(MeanAges),
            SigmaR = request.Get(SigmaR),
            SigmaWalk = request.Get(SigmaWalk),
            SigmaCurve = request.Get(SigmaCurve),
            SigmaF = request.Get(SigmaF),
            Steepness = request.Find(Steepness),
            SteepnessSd = request.Find(SteepnessSd),
        };
        request.Chose(MeanAges, RangeSetting.Write(options.MeanFAgesOf(data)));
        return options;
    }

    private static NumberSetting Sigma(string name, double byDefault) => new(name, byDefault: byDefault, below: 100, closed: true);

    /// <summary>"1,2" or "1-4"; null for "all".</summary>
    private static int[]? Integers(Request request, TextSetting setting)
    {
        var text = request.Find(setting)?.Trim() ?? "none";
        if (setting == Varying && Words.Of(text) is ["all" or "todos"]) return null;
        return Words.Of(text) is ["none" or "ninguno"] ? [] : [.. text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).SelectMany(part =>
            Array.ConvertAll(part.Split('-'), end => int.TryParse(end, out var number) ? number : 0) is [> 0 and var from, ..] and { Length: <= 2 } ends && ends[^1] >= from && ends[^1] < 10_000
                ? Enumerable.Range(from, ends[^1] - from + 1) : throw Problem.BadInput("option-not-a-list", setting.Option, text, setting.Placeholder).Raise())];
    }

    /// <summary>A fleet keeps the common way of changing over time; a survey's selectivity is constant.</summary>
    private static Dictionary<string, SelectivityModel> GearsOf(Request request, IntegratedData data, SelectivityModel common)
    {
        string[] fleets = [.. data.Fleets.Select(fleet => fleet.Name)], names = [.. fleets.Where(name => name.Length > 0), .. data.Surveys.Where(survey => survey.Compositions.Count > 0).Select(survey => survey.Name)];
        var gears = new Dictionary<string, SelectivityModel>();
        foreach (var pair in request.Find(Gears)?.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [])
        {
            if (pair.Split('=', StringSplitOptions.TrimEntries) is not [var typed, var word]) throw Problem.BadInput("option-not-a-list", Gears.Option, pair, Gears.Placeholder).Raise();
            var (name, form) = (Array.Find(names, one => Words.Same(one, typed)) ?? throw Problem.BadInput("option-not-a-choice", Gears.Option, typed, string.Join(", ", names)).Raise(), Form.Read(Form.Parse(word)));
            gears[name] = fleets.Contains(name) ? common with { Form = form } : new(form) { Degree = common.Degree };
        }
        return gears;
    }
}

using System.Globalization;
using System.Text;

namespace Cardumen.Reports.Messages;

internal enum Language
{
    En,
    Es,
}

/// <summary>A message that has not been put into a language yet.</summary>
internal sealed record Phrase(string Key, params object[] Values)
{
    /// <summary>The method whose own section is looked in first.</summary>
    public string? Method { get; init; }
}

/// <summary>A word of the program's own: its code in JSON, and the catalogue's "value.code" for people.</summary>
internal sealed record Term(string Code);

/// <summary>The line of evidence that something comes from. As the last value of a check, its name starts the message.</summary>
internal sealed record Speaker(string Code);

/// <summary>
/// One language's catalogue. Its files hold "key = text" lines under "[section]" headings; {0} is a value,
/// {0:%} a share. A key in a method's section takes the place of one in its area's, and that of the common one.
/// </summary>
internal sealed class Wording
{
    private static readonly Wording?[] Loaded = new Wording?[2];

    private readonly Dictionary<string, string> texts;
    private readonly string? method;

    private Wording(Language language, Dictionary<string, string> texts, string? method) => (Language, this.texts, this.method) = (language, texts, method);

    public Language Language { get; }

    public string Code => Language == Language.Es ? "es" : "en";

    public IReadOnlyDictionary<string, string> All => texts;

    /// <summary>A numbered key, as of the second of several like figures, has the text of the plain one.</summary>
    public string this[string key, params object[] values] =>
        Fill(Find(key) ?? Find(key.TrimEnd("_0123456789".ToCharArray())) ?? throw new KeyNotFoundException($"The {Code} catalogue lacks {key}."), values);

    public static Wording In(Language language) => Loaded[(int)language] ??= new(language, Load(language == Language.Es ? "es" : "en"), null);

    /// <summary>"NotIdentified" gives "not_identified".</summary>
    public static string CodeOf(Enum value) => CodeOf(value.ToString(), '_');

    public static string CodeOf(string name, char joint)
    {
        var code = new StringBuilder();
        foreach (var letter in name) code.Append(char.IsUpper(letter) && code.Length > 0 ? $"{joint}" : "").Append(char.ToLowerInvariant(letter));
        return code.ToString();
    }

    public Wording For(string methodId) => new(Language, texts, methodId);

    public string? Find(string key) =>
        method is not null && (texts.TryGetValue($"{method}.{key}", out var own) || (method.Split('.') is [var area, _] && texts.TryGetValue($"{area}.*.{key}", out own))) ? own : texts.GetValueOrDefault(key);

    public string Unit(string? unit) => unit is null ? "" : Find("unit." + unit) ?? unit;

    /// <summary>"Length (cm)".</summary>
    public string WithUnit(Phrase label, string? unit) => unit is null ? Say(label) : $"{Say(label)} ({Unit(unit)})";

    public string Say(object? value) => value switch
    {
        null => "",
        string text => text,
        double number => Number(number),
        int or long => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        bool yes => this[yes ? "value.yes" : "value.no"],
        Phrase phrase => (phrase.Method is null ? this : For(phrase.Method))[phrase.Key, phrase.Values],
        Term term => this["value." + term.Code],
        Enum name => this["value." + CodeOf(name)],
        Interval range => this["common.range", range.From, range.To],
        Estimate { Lower: { } lower, Upper: { } upper } estimate => $"{Number(estimate.Value)} ({Number(lower)}{(lower < 0 ? " – " : "–")}{Number(upper)})",
        Estimate estimate => Number(estimate.Value),
        Speaker speaker => this["line." + speaker.Code],
        Check { Values: [.., Speaker speaker] } check => $"{Say(speaker)}. {Say(check with { Values = [.. check.Values.SkipLast(1)] })}",
        Check check => this[$"check.{check.Code}{(check.Level == CheckLevel.Pass ? ".pass" : "")}", [.. check.Values]],
        Problem problem => (problem.Place is null ? "" : Say(problem.Place) + ": ") + this["problem." + problem.Code, [.. problem.Values]],
        Place place => Say(place),
        System.Collections.IEnumerable list => string.Join(", ", list.Cast<object>().Select(Say)),
        _ => throw new ArgumentException($"No wording for {value.GetType()}.", nameof(value)),
    };

    /// <summary>Three significant digits and at least one decimal below a thousand; more where the number is exact with them, as class limits are.</summary>
    public string Number(double number, int? decimals = null)
    {
        if (!double.IsFinite(number)) return double.IsNaN(number) ? "–" : "∞";
        var size = Math.Abs(number);
        if (decimals is null && size is (> 0 and < 1e-4) or >= 1e13) return Localise(number.ToString("0.##e0", CultureInfo.InvariantCulture));
        var shown = decimals ?? (size >= 1000 || size == 0 ? 0 : Math.Abs(number - Math.Round(number, 2)) < 1e-9 * size ? 2 : Math.Max(1, 2 - (int)Math.Floor(Math.Log10(size))));
        var text = number.ToString(size >= 10_000 ? $"N{shown}" : $"F{shown}", CultureInfo.InvariantCulture);
        if (decimals is null && shown > 0 && Math.Abs(number - Math.Round(number, shown)) < 1e-9 * size) text = text.TrimEnd('0').TrimEnd('.');
        return Localise(text.Trim('-', '0', '.').Length == 0 ? text.TrimStart('-') : text);
    }

    /// <summary>Never rounded to none or all, which would say more than is known.</summary>
    public string Percent(double share) => this["common.percent", share switch
    {
        > 0 and < 0.0005 => "<" + Number(0.1),
        > 0.9995 and < 1 => ">" + Number(99.9),
        _ => Number(100 * share, Math.Abs(share) is (> 0 and < 0.0095) or (> 0.99 and < 1) ? 1 : 0),
    }];

    private static Dictionary<string, string> Load(string code)
    {
        var (assembly, texts) = (typeof(Wording).Assembly, new Dictionary<string, string>(2048));
        foreach (var name in assembly.GetManifestResourceNames())
        {
            if (!name.StartsWith(code, StringComparison.Ordinal)) continue;
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            for (var section = ""; reader.ReadLine() is { } line;)
            {
                if (line.StartsWith('[')) section = line[1..^1] + ".";
                else if (line.IndexOf(" = ", StringComparison.Ordinal) is > 0 and var at) texts.Add(section + line[..at], line[(at + 3)..]);
            }
        }
        return texts;
    }

    /// <summary>Thousands are spaced in both languages, so that no reader takes a separator for a decimal mark.</summary>
    private string Localise(string number) => number.Replace(',', '\u00A0').Replace('.', Language == Language.Es ? ',' : '.');

    private string Say(Place place)
    {
        var parts = new List<string> { place.File };
        if (place.Sheet is not null) parts.Add(this["place.sheet", place.Sheet]);
        if (place.Row is { } row) parts.Add(this["place.row", row]);
        if (place.Column is { } column) parts.Add(place.Header is null ? this["place.column", column] : this["place.named-column", column, place.Header]);
        return string.Join(", ", parts);
    }

    private string Fill(string template, object[] values)
    {
        var (text, from) = (new StringBuilder(), 0);
        for (int open; (open = template.IndexOf('{', from)) >= 0;)
        {
            var close = template.IndexOf('}', open);
            var value = values[template[open + 1] - '0'];
            text.Append(template, from, open - from).Append(template[close - 1] == '%' ? Percent((double)value) : Say(value));
            from = close + 1;
        }
        return from == 0 ? template : text.Append(template, from, template.Length - from).ToString();
    }
}

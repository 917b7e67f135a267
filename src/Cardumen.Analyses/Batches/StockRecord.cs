using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Cardumen.Reports.Writers;
using Cardumen.Status;

namespace Cardumen.Analyses.Batches;

/// <summary>A warning or a failure. Its file words it in every language, since the shards of a batch and their merge need not share one.</summary>
internal sealed record Remark(CheckLevel Level, string Code, string Text);

/// <summary>What the summary needs of one stock. Its file also holds the whole result, and is all that a later run knows of it.</summary>
/// <param name="Fingerprint">Of all that the result depends on.</param>
/// <param name="Section">The catalogues' section that names its estimates.</param>
internal sealed record StockRecord(string Stock, string Source, string Fingerprint, string? Section, Verdict? Verdict, double? Overexploited, NamedEstimate[] Estimates, Remark[] Remarks)
{
    public const string Folder = "by-stock";

    public bool Failed => Array.Exists(Remarks, remark => remark.Level == CheckLevel.Fail);

    /// <summary>Whether it failed through no fault of its data, and so may not fail again.</summary>
    public bool IsWorthRetrying => Array.Exists(Remarks, remark => remark.Code is "internal" or "out-of-memory");

    /// <summary>Safe on every file system, and distinct for names that differ only in what is left out.</summary>
    public static string FileOf(BatchStock stock) =>
        $"{Folder}/{string.Concat(stock.Name.Take(60).Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'))}-{Hash($"{stock.SourceName}\n{stock.Part}")[..10]}.json";

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>Null for a file that is cut short or is not a record.</summary>
    public static StockRecord? Parse(byte[] bytes, Wording text)
    {
        try
        {
            using var json = JsonDocument.Parse(bytes);
            return From(json.RootElement, text);
        }
        catch (Exception damage) when (damage is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public static byte[] Write(string name, string source, string fingerprint, Outcome<ResultDocument> outcome, Wording text) => JsonWriter.Build(json => json.Object(null, () =>
    {
        json.WriteString("stock", name);
        json.WriteString("source", source);
        json.WriteString("fingerprint", fingerprint);
        json.WriteString("section", outcome.ValueOrNull?.Method);
        (CheckLevel Level, string Code, object What)[] remarks = outcome.Succeeded
            ? [.. outcome.Value.Checks.Where(check => check.Level >= CheckLevel.Warning).Select(check => (check.Level, check.Code, (object)check))]
            : [(CheckLevel.Fail, outcome.Problem.Code, outcome.Problem)];
        json.Array("remarks", remarks, remark => json.Object(null, () =>
        {
            json.WriteString("level", Wording.CodeOf(remark.Level));
            json.WriteString("code", remark.Code);
            foreach (var wording in Enum.GetValues<Language>().Select(Wording.In)) json.WriteString(wording.Code, wording.For(outcome.ValueOrNull?.Method ?? "").Say(remark.What));
        }));
        if (!outcome.Succeeded) return;
        json.WritePropertyName("result");
        json.WriteRawValue(JsonWriter.Write(outcome.Value, text).AsSpan().TrimEnd((byte)'\n'), skipInputValidation: true);
    }));

    public double? ValueOf(string key) => Find(key)?.Estimate?.Value;

    public NamedEstimate? Find(string key) => Array.Find(Estimates, estimate => estimate.Key == key);

    private static StockRecord From(JsonElement root, Wording text)
    {
        Remark[] remarks = [.. root.GetProperty("remarks").EnumerateArray().Select(remark => new Remark(Word<CheckLevel>(remark, "level"), Shared(Text(remark, "code")), Shared(Text(remark, text.Code))))];
        var record = new StockRecord(Text(root, "stock"), Text(root, "source"), Text(root, "fingerprint"), root.GetProperty("section").GetString(), null, null, [], remarks);
        // The numbers of a failed fit must not stand among the others.
        if (record.Failed) return record;
        var result = root.GetProperty("result");
        if (result.TryGetProperty("status", out var status)) record = record with { Verdict = Word<Verdict>(status, "verdict"), Overexploited = Number(status.GetProperty("probabilities"), "overexploited") };
        return record with
        {
            Estimates = [.. result.GetProperty("estimates").EnumerateObject().Select(named => new NamedEstimate(
                Shared(named.Name), Number(named.Value, "value") is { } value ? new(value, Number(named.Value, "lower"), Number(named.Value, "upper")) : null, named.Value.GetProperty("unit").GetString()))],
        };
    }

    /// <summary>Keys and warnings are much the same from stock to stock, so one copy serves thousands.</summary>
    private static string Shared(string text) => string.Intern(text);

    private static string Text(JsonElement parent, string name) => parent.GetProperty(name).GetString() ?? "";

    private static T Word<T>(JsonElement parent, string name)
        where T : struct, Enum => Enum.Parse<T>(Text(parent, name).Replace("_", "", StringComparison.Ordinal), ignoreCase: true);

    private static double? Number(JsonElement parent, string name) => parent.TryGetProperty(name, out var number) && number.ValueKind == JsonValueKind.Number ? number.GetDouble() : null;
}

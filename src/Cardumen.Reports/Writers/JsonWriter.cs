using System.Text.Encodings.Web;
using System.Text.Json;
using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;
using Cardumen.Status;

namespace Cardumen.Reports.Writers;

/// <summary>result.json. Keys are English in either language; only messages are translated.</summary>
internal static class JsonWriter
{
    /// <summary>The writer keeps in memory all that it has not been told to flush.</summary>
    private const int MostPending = 1 << 15;

    public static byte[] Write(ResultDocument document, Wording text) => Build(json => Document(json, document, text));

    public static void Write(Stream file, ResultDocument document, Wording text) => Build(file, json => Document(json, document, text));

    public static byte[] Build(Action<Utf8JsonWriter> write)
    {
        using var bytes = new MemoryStream();
        Build(bytes, write);
        return bytes.ToArray();
    }

    public static void Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items) write(item);
        json.WriteEndArray();
    }

    /// <summary>An object, under a name unless it is an item of an array.</summary>
    public static void Object(this Utf8JsonWriter json, string? name, Action write)
    {
        if (name is not null) json.WritePropertyName(name);
        json.WriteStartObject();
        write();
        json.WriteEndObject();
    }

    private static void Build(Stream file, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(file, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })) write(json);
        file.WriteByte((byte)'\n');
    }

    private static void Document(Utf8JsonWriter json, ResultDocument document, Wording common)
    {
        var text = common.For(document.Method);
        json.WriteStartObject();
        json.WriteNumber("format", ResultDocument.Format);
        json.WriteString("method", document.Command);
        json.WriteString("version", ResultDocument.Version);
        json.WriteNumber("seed", document.Seed);
        if (document.Stock is not null) json.WriteString("stock", document.Stock);
        if (document.ComputeSeconds is { } seconds) json.WriteNumber("compute_seconds", seconds);
        json.Object("settings", () =>
        {
            foreach (var (key, value) in document.Settings) Value(key, value);
        });
        json.Array("inputs", document.Inputs, input => json.Object(null, () =>
        {
            Value("file", input.File);
            Value("sha256", input.Sha256);
            Value("reading", input.Reading);
        }));
        if (document.Diagnosis is { } diagnosis) json.Object("status", () => Status(diagnosis));
        if (document.Lead is not null) Value("lead", document.Lead);
        json.Object("estimates", () => document.Estimates.ForEach(named => json.Object(named.Key, () =>
        {
            Value("value", named.Estimate?.Value);
            if (named.Estimate is { Lower: { } lower, Upper: { } upper })
            {
                Value("lower", lower);
                Value("upper", upper);
            }
            Value("unit", named.Unit);
            if (named.Line is { } line) Value("line", line.Code);
        })));
        json.Object("tables", () => document.Tables.Concat(document.Repeated).ToList().ForEach(table => json.Object(table.Key, () => Table(table))));
        json.Array("checks", document.Checks, check => json.Object(null, () =>
        {
            Value("code", check.Code);
            Value("level", check.Level);
            Value("message", check);
            if (check.Values is [.., Speaker line]) Value("line", line.Code);
        }));
        if (document.Steps.Count > 0) json.Array("steps", document.Steps, step => Document(json, step, common));
        json.WriteEndObject();

        void Status(Diagnosis diagnosis)
        {
            Value("verdict", diagnosis.Odds.Verdict);
            json.Object("probabilities", () =>
            {
                foreach (var verdict in VerdictOdds.States) Value(Wording.CodeOf(verdict), diagnosis.Odds.Of(verdict));
            });
            foreach (var (key, phrases) in new[] { ("findings", diagnosis.Findings), ("confidence", diagnosis.Confidence), ("advice", diagnosis.Advice), ("data_needs", diagnosis.DataNeeds) })
            {
                json.Array(key, phrases, phrase => json.WriteStringValue(text.Say(phrase)));
            }
        }

        void Table(ResultTable table)
        {
            ResultColumn[] columns = [.. table.FlatColumns()];
            json.Array("columns", columns, column => json.Object(null, () =>
            {
                Value("name", column.Key);
                Value("unit", column.Unit);
            }));
            json.WriteStartArray("rows");
            for (var row = 0; row < table.Rows; row++)
            {
                json.WriteStartObject();
                foreach (var column in columns) Value(column.Key, column.Cells[row]);
                json.WriteEndObject();
                if (json.BytesPending > MostPending) json.Flush();
            }
            json.WriteEndArray();
        }

        void Value(string name, object? value)
        {
            switch (value)
            {
                case double number when double.IsFinite(number): json.WriteNumber(name, number); break;
                case null or double: json.WriteNull(name); break;
                case int number: json.WriteNumber(name, number); break;
                case bool flag: json.WriteBoolean(name, flag); break;
                case Term term: json.WriteString(name, term.Code); break;
                case Enum code: json.WriteString(name, Wording.CodeOf(code)); break;
                default: json.WriteString(name, text.Say(value)); break;
            }
        }
    }
}

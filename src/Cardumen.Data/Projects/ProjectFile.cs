using System.Globalization;
using System.Text;
using Cardumen.Data.Grids;
using Tomlyn;
using Tomlyn.Model;

namespace Cardumen.Data.Projects;

/// <summary>A data file of a project, by its path from the project's folder, and how it is read.</summary>
internal sealed record ProjectInput(string File, IReadOnlyDictionary<string, object> Options);

/// <summary>
/// cardumen.toml: the stock, its files and the user's choices. Values are strings, doubles or booleans;
/// the catalogue says which keys each section may have.
/// </summary>
/// <param name="Sections">By name: "life_history", "assess", or a method's id.</param>
internal sealed record ProjectFile(string? Stock, int Seed, IReadOnlyList<ProjectInput> Inputs, IReadOnlyDictionary<string, IReadOnlyDictionary<string, object>> Sections)
{
    public const string FileName = "cardumen.toml";
    public const int Format = 1;

    public static Outcome<ProjectFile> Parse(byte[] bytes, Place origin) => Outcome.Of(() =>
    {
        Limits.RequireSmall(bytes, origin);
        TomlTable root;
        try
        {
            root = TomlSerializer.Deserialize<TomlTable>(Encoding.UTF8.GetString(TextDecoding.ToUtf8(bytes, null, origin).Text)) ?? [];
        }
        catch (TomlException syntax)
        {
            throw Problem.BadInput("project-syntax").At(origin with { Row = syntax.Line }).Raise();
        }
        if (!root.TryGetValue("format", out var written) || written is not (long and >= 1L and var format)) throw Problem.BadInput("project-format-missing", Format).At(origin).Raise();
        if ((long)format > Format) throw Problem.BadInput("project-format-newer", format, Format).At(origin).Raise();

        var (inputs, sections) = (new List<ProjectInput>(), new Dictionary<string, IReadOnlyDictionary<string, object>>());
        foreach (var (key, value) in root)
        {
            if (key == "inputs" && value is TomlTableArray files) inputs.AddRange(files.Select(Input));
            else if (value is TomlTable section) Add(key, section);
            else if (key is not ("format" or "stock" or "seed" or "inputs")) throw Spelling.Unknown("unknown-key", key, ["format", "stock", "seed", "inputs"]).At(origin).Raise();
            else if ((key, value) is not (("format", _) or ("stock", string) or ("seed", long and >= 0L and <= (long)int.MaxValue))) throw Problem.BadInput("project-value", key).At(origin).Raise();
        }
        return new ProjectFile(root.TryGetValue("stock", out var stock) ? (string)stock : null, root.TryGetValue("seed", out var seed) ? (int)(long)seed : 1, inputs, sections);

        // [cohort.jones] is a table within a table.
        void Add(string name, TomlTable section)
        {
            foreach (var (key, value) in section)
            {
                if (value is TomlTable inner) Add($"{name}.{key}", inner);
            }
            if (Values(section) is var values && (values.Count > 0 || section.Count == 0)) sections[name] = values;
        }

        ProjectInput Input(TomlTable table) => Values(table) is var values && values.Remove("file", out var file) && file is string path
            ? new(path, values)
            : throw Problem.BadInput("project-input-file").At(origin).Raise();
    });

    /// <summary>The same file with some values of a section changed; null removes one.</summary>
    public ProjectFile With(string section, params IEnumerable<(string Key, object? Value)> changes) => this with
    {
        Sections = new Dictionary<string, IReadOnlyDictionary<string, object>>(Sections) { [section] = Changed(Sections.GetValueOrDefault(section), changes) },
    };

    /// <summary>The same file with a change in how one of its inputs is read.</summary>
    public ProjectFile WithReading(int index, string key, object? value) => this with
    {
        Inputs = [.. Inputs.Select((input, i) => i == index ? input with { Options = Changed(input.Options, [(key, value)]) } : input)],
    };

    /// <param name="comment">A line for the top of the file.</param>
    public string ToToml(string comment)
    {
        var toml = new StringBuilder($"# {comment}\nformat = {Format}\nseed = {Seed}\n");
        if (Stock is not null) toml.Append("stock = ").Append(Literal(Stock)).Append('\n');
        foreach (var input in Inputs) Section("[[inputs]]", input.Options.Prepend(new("file", input.File)));
        foreach (var (name, values) in Sections.Where(section => section.Value.Count > 0)) Section($"[{name}]", values);
        return toml.ToString();

        void Section(string header, IEnumerable<KeyValuePair<string, object>> values) =>
            toml.Append('\n').Append(header).Append('\n').AppendJoin("", values.Select(pair => $"{pair.Key} = {Literal(pair.Value)}\n"));
    }

    private static Dictionary<string, object> Changed(IReadOnlyDictionary<string, object>? values, IEnumerable<(string Key, object? Value)> changes)
    {
        var changed = values?.ToDictionary() ?? [];
        foreach (var (key, value) in changes)
        {
            if (value is null) changed.Remove(key);
            else changed[key] = value;
        }
        return changed;
    }

    private static Dictionary<string, object> Values(TomlTable table) => table.Where(pair => pair.Value is not TomlTable).ToDictionary(pair => pair.Key, pair => pair.Value switch
    {
        long whole => (double)whole,
        TomlArray list => string.Join(',', list.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture))),
        _ => pair.Value,
    });

    private static string Literal(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        _ => $"\"{string.Concat(value.ToString()!.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"",
    };
}

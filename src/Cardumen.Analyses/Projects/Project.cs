using Cardumen.Data;
using Cardumen.Data.Projects;

namespace Cardumen.Analyses.Projects;

/// <summary>A data file and the user's word on how to read it.</summary>
internal sealed record ProjectData(DataFile File, Choices Reading);

/// <summary>A stock's files and choices, whether they come from cardumen.toml or from the command line alone.</summary>
/// <param name="Sections">"life_history", and each method's own choices by its id.</param>
internal sealed record Project(IReadOnlyList<ProjectData> Inputs, IReadOnlyDictionary<string, Choices> Sections)
{
    public const string LifeSection = "life_history";
    public const string StandardInput = "-";

    public string? Stock { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>The file that it was loaded from, if any.</summary>
    public string? Path { get; init; }

    /// <summary>How to read lengths when there is no file to say.</summary>
    public Choices Reading { get; init; } = [];

    public DataSet Data { get; } = new([.. Inputs.Select(input => input.File)]);

    /// <summary>Opens data files, folders of them, standard input, or one project.</summary>
    /// <param name="reading">Applies to every file, over what a project says.</param>
    public static Outcome<Project> Open(IReadOnlyList<string> paths, Choices reading, Func<Stream> standardInput) => Outcome.Of(() =>
    {
        string[] projects = [.. paths.Select(FileOf).OfType<string>()];
        if (projects.Length > 0) return paths.Count == 1 ? Load(projects[0], reading) : throw Problem.BadInput("project-not-alone").At(new(projects[0])).Raise();

        var options = ReadSettings.ToOptions(reading);
        var files = paths.SelectMany(path => Directory.Exists(path) ? DataFolder.FilesIn(path) : [path]).Distinct()
            .Select(path => (path == StandardInput ? DataFile.From("stdin", standardInput(), options) : DataFile.Open(path, options)).Value);
        return new Project([.. files.Select(file => new ProjectData(file, reading))], new Dictionary<string, Choices>()) { Reading = reading };
    });

    /// <summary>The project file that a path is, or that its folder holds; null if there is none.</summary>
    public static string? FileOf(string path) =>
        (Directory.Exists(path) ? System.IO.Path.Combine(path, ProjectFile.FileName) : path) is var file && file.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) && File.Exists(file) ? file : null;

    /// <summary>Checks a project file against the catalogue, and opens its data.</summary>
    /// <param name="path">Where the file lies.</param>
    public static Project From(ProjectFile file, string path, Choices reading, Func<string, ReadOptions, Outcome<DataFile>> open)
    {
        var origin = new Place(path);
        var known = Methods.All.Append(Methods.Assess).ToDictionary(method => method.Id, method => (Func<Setting[]>)(() => OwnSettings(method)));
        known[LifeSection] = () => Life.All;
        var sections = file.Sections.ToDictionary(section => section.Key, section =>
            Checked(section.Value, known.TryGetValue(section.Key, out var settings) ? settings() : throw Spelling.Unknown("unknown-key", section.Key, known.Keys).At(origin).Raise()));

        var folder = System.IO.Path.GetDirectoryName(path) ?? "";
        var inputs = file.Inputs.Select(input =>
        {
            var how = new Choices(Checked(input.Options, ReadSettings.All), reading);
            return new ProjectData(open(System.IO.Path.Combine(folder, input.File), ReadSettings.ToOptions(how)).Value, how);
        });
        return new([.. inputs], sections) { Stock = file.Stock, Seed = file.Seed, Path = path, Reading = reading };

        Choices Checked(IReadOnlyDictionary<string, object> section, Setting[] settings) =>
            Outcome.Of(() => Choices.Parse(section, settings)) is var parsed && parsed.Succeeded ? parsed.Value : throw parsed.Problem.At(origin).Raise();
    }

    /// <summary>A method's settings that are its own, and not the stock's life history.</summary>
    public static Setting[] OwnSettings(Method method) => [.. method.Settings.Except(Life.All)];

    public Choices Section(string name) => Sections.GetValueOrDefault(name) ?? [];

    public Choices ChoicesFor(Method method) => new(Section(LifeSection), Section(method.Id));

    /// <summary>The project with more choices for a method. M and M/K stand for each other, so a new one replaces both.</summary>
    public Project With(Method method, Choices given)
    {
        if (given.Count == 0) return this;
        var life = Section(LifeSection).Only(given.Only(Life.Mortality).Count > 0 ? Life.All.Except(Life.Mortality) : Life.All);
        return this with
        {
            Sections = new Dictionary<string, Choices>(Sections)
            {
                [LifeSection] = new(life, given.Only(Life.All)),
                [method.Id] = new(Section(method.Id), given.Only(OwnSettings(method))),
            },
        };
    }

    /// <summary>The same choices on other data.</summary>
    public Project With(IReadOnlyList<ProjectData> inputs) => new(inputs, Sections) { Stock = Stock, Seed = Seed, Path = Path, Reading = Reading };

    /// <param name="pathOf">Where each file lies, from the project's folder.</param>
    public ProjectFile ToFile(Func<DataFile, string> pathOf) => new(
        Stock, Seed, [.. Inputs.Select(input => new ProjectInput(pathOf(input.File), input.Reading))], Sections.ToDictionary(section => section.Key, section => (IReadOnlyDictionary<string, object>)section.Value));

    private static Project Load(string path, Choices reading)
    {
        var origin = new Place(path);
        var file = ProjectFile.Parse(DataFile.BytesOf(path), origin).Value;
        return From(file, path, reading, DataFile.Open);
    }
}

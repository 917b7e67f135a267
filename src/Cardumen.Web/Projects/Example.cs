using Cardumen.Web.Hosting;

namespace Cardumen.Web.Projects;

/// <summary>A bundled example, which is copied into a project of its own to be tried.</summary>
/// <param name="Arguments">As they would follow the method's command.</param>
internal sealed record Example(string Name, Method Method, string Arguments)
{
    public static Example[] Featured =>
    [
        new("simulated", Methods.Assess, "examples/simulated-lengths.csv examples/simulated-landings.csv examples/simulated-maturity.csv --weight-a 0.01 --weight-b 3"),
        new("guide", Methods.Assess, Methods.Assess.Example),
        Of(Methods.Find("cohort.jones")!) with { Name = "hake" },
        Of(Methods.Find("sampling.strata")!) with { Name = "coast" },
    ];

    public static Example Of(Method method) => new(method.Id, method, method.Example);

    /// <summary>Gives the address to start at.</summary>
    public string Create(Library library, string stock)
    {
        var (folder, words) = (library.Create(stock), Arguments.Split(' '));
        foreach (var path in words.Where(word => word.StartsWith("examples/", StringComparison.Ordinal)).SelectMany(Assets.At)) folder.Add(Path.GetFileName(path), Assets.Read(path));

        var workspace = folder.Load();
        var file = workspace.File;
        foreach (var setting in Method.Settings.Union(Life.All).Union(ReadSettings.All))
        {
            if (Array.IndexOf(words, setting.Option) is not (>= 0 and var at)) continue;
            var value = setting is FlagSetting ? true : setting.Parse(words[at + 1]);
            file = ReadSettings.All.Contains(setting)
                ? Enumerable.Range(0, file.Inputs.Count).Aggregate(file, (changed, index) => changed.WithReading(index, setting.Key, value))
                : file.Choose(Method, setting, value);
        }
        folder.Save(workspace, file);
        return folder.Link(Method == Methods.Assess ? "data" : "methods/" + Method.Id);
    }
}

using System.Text;
using Cardumen.Data;
using Cardumen.Data.Projects;
using Cardumen.Reports.Writers;

namespace Cardumen.Analyses.Projects;

/// <summary>Writes a result to a folder: whole or not at all, and never over an input.</summary>
internal static class OutputFolder
{
    /// <summary>Lists the tables and figures of the last run, so that the next can remove those it does not replace.</summary>
    private const string Manifest = ".cardumen-files";

    /// <summary>Gives the files written. An assessment also saves its project, with a copy of any data that lie elsewhere.</summary>
    public static Outcome<string[]> Write(string folder, ResultDocument result, Job job, Wording text) => Outcome.Of(() =>
    {
        var (project, files) = (job.Project, ResultFiles.Of(result, text, job.Progress, job.Cancellation));
        job.Cancellation.ThrowIfCancellationRequested();
        return Guarded(folder, () =>
        {
            if (result.Diagnosis is not null) AddProject(files, folder, project, text);
            return Store(folder, files, project.Data.Files.Select(file => file.Path).OfType<string>());
        });
    });

    /// <summary>Likewise, for a result of many projects.</summary>
    public static Outcome<string[]> Write(string folder, ResultDocument result, IEnumerable<string> inputs, Wording text) =>
        Outcome.Of(() => Guarded(folder, () => Store(folder, ResultFiles.Of(result, text, null, default), inputs)));

    public static bool HoldsResults(string folder) => File.Exists(Path.Combine(folder, Manifest));

    /// <summary>Writes one new file, such as a template.</summary>
    public static Outcome<string> Create(string path, byte[] bytes) => File.Exists(path) ? Problem.BadInput("output-exists").At(new(path)) : Outcome.Of(() => Save(path, bytes));

    /// <summary>Writes or replaces one file.</summary>
    public static string Save(string path, byte[] bytes) => Guarded(path, () =>
    {
        Replace(Path.GetDirectoryName(Path.GetFullPath(path))!, new() { [Path.GetFileName(path)] = ResultFiles.Holding(bytes) });
        return path;
    });

    private static string[] Store(string folder, Dictionary<string, Action<Stream>> files, IEnumerable<string> inputPaths)
    {
        files[Manifest] = ResultFiles.Holding(Encoding.UTF8.GetBytes(string.Join('\n', files.Keys.Where(IsPart))));
        var inputs = inputPaths.Distinct().Select(Resolve).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (files.Keys.FirstOrDefault(IsInput) is { } clash) throw Problem.BadInput("output-is-input").At(new(Path.Combine(folder, clash))).Raise();

        var stale = HoldsResults(folder) ? File.ReadAllLines(Path.Combine(folder, Manifest)) : [];
        Replace(folder, files);
        foreach (var name in stale.Where(name => IsPart(name) && !files.ContainsKey(name) && !IsInput(name)))
        {
            if (File.Exists(Path.Combine(folder, name))) File.Delete(Path.Combine(folder, name));
        }
        return [.. files.Keys];

        bool IsInput(string name) => inputs.Contains(Resolve(Path.Combine(folder, name)));

        static bool IsPart(string name) => name.Split('/', '\\') is ["tables" or "figures", _];
    }

    private static T Guarded<T>(string path, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Problem.BadInput("output-unwritable").At(new(path)).Raise();
        }
    }

    private static void AddProject(Dictionary<string, Action<Stream>> files, string folder, Project project, Wording text)
    {
        var target = Path.Combine(folder, ProjectFile.FileName);
        // A project that was just read from here is an input, with its owner's comments and layout.
        if (project.Path is not null && Resolve(project.Path) == Resolve(target)) return;
        var toml = Encoding.UTF8.GetBytes(project.ToFile(Place).ToToml(text["report.project-comment"]));
        if (File.Exists(target) && File.ReadAllBytes(target) is var earlier && !earlier.AsSpan().SequenceEqual(toml)) files[ProjectFile.FileName + ".bak"] = ResultFiles.Holding(earlier);
        files[ProjectFile.FileName] = ResultFiles.Holding(toml);

        string Place(DataFile file)
        {
            if (file.Path is not null && Path.GetRelativePath(Resolve(folder), Resolve(file.Path)) is var inside && !inside.StartsWith("..", StringComparison.Ordinal) && !Path.IsPathRooted(inside))
            {
                return inside.Replace('\\', '/');
            }
            for (var copy = 1; ; copy++)
            {
                var name = copy == 1 ? $"data/{file.Name}" : $"data/{copy}/{file.Name}";
                var path = Path.Combine(folder, name);
                if (File.Exists(path) ? File.ReadAllBytes(path).AsSpan().SequenceEqual(file.Bytes) : files.TryAdd(name, ResultFiles.Holding(file.Bytes))) return name;
            }
        }
    }

    /// <summary>Writes every file beside its place, and only then moves them in.</summary>
    private static void Replace(string folder, Dictionary<string, Action<Stream>> files)
    {
        var suffix = $".{Guid.NewGuid():N}.tmp";
        string[] paths = [.. files.Keys.Select(name => Path.Combine(folder, name))];
        foreach (var path in paths)
        {
            // A workbook that is open in Excel cannot be replaced, and that must show before any other file is.
            if (Path.Exists(path)) File.Open(path, FileMode.Open, FileAccess.Write, FileShare.Read).Dispose();
        }
        try
        {
            foreach (var (path, write) in paths.Zip(files.Values))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var file = File.Create(path + suffix);
                write(file);
            }
            foreach (var path in paths) File.Move(path + suffix, path, overwrite: true);
        }
        finally
        {
            foreach (var path in paths.Where(path => File.Exists(path + suffix))) File.Delete(path + suffix);
        }
    }

    /// <summary>The full path, through any links.</summary>
    public static string Resolve(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent) return full;
        var here = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(full)));
        return here.LinkTarget is not null && here.ResolveLinkTarget(returnFinalTarget: true) is { } target ? Resolve(target.FullName) : here.FullName;
    }
}

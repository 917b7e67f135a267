using Cardumen.Data;
using Cardumen.Data.Kinds;
using Cardumen.Data.Projects;
using Cardumen.Data.Tables;
using Cardumen.Reports.Writers;

namespace Cardumen.Web.Projects;

/// <summary>An earlier result's table, as the CSV that it would be saved as, and how to read that.</summary>
/// <param name="Columns">Those that the importer takes.</param>
internal sealed record TableOffer(ResultDocument From, ResultTable Table, byte[] Csv, Choices Reading, List<Phrase> Columns)
{
    public string FileName => $"{From.Method}-{Table.Key}.csv";
}

/// <summary>
/// A method that works on an earlier result's table, in place of the project's own of that kind. The table and a project file
/// that names it are kept in derived/METHOD, which both remembers the choice and lets the command line repeat the run.
/// </summary>
internal sealed class DerivedInput(Workspace workspace, Method method)
{
    private readonly ProjectFolder folder = workspace.Folder;

    public string Directory => $"derived/{method.Id}";

    private string Toml => $"{Directory}/{ProjectFile.FileName}";

    /// <summary>The table in use; null for the project's own data.</summary>
    public ProjectInput? Chosen() => File.Exists(folder.Inside(Toml)) && ProjectFile.Parse(folder.Read(Toml), new(Toml)).Value.Inputs is [var first, ..] ? first : null;

    public string[] Paths() => Chosen() is { } input ? [Toml, $"{Directory}/{input.File}"] : [];

    public TableOffer[] Offers(IEnumerable<ResultDocument> earlier) => method.Takes.Count == 0 ? [] :
        [.. earlier.Where(result => result.Method != method.Id).SelectMany(result => result.Tables.Select(table => Offer(result, table))).OfType<TableOffer>()];

    public void Choose(TableOffer? offer)
    {
        if (offer is null)
        {
            if (Chosen() is not null) File.Delete(folder.Inside(Toml));
            return;
        }
        folder.Write($"{Directory}/{offer.FileName}", offer.Csv);
        Write(new(offer.FileName, offer.Reading));
    }

    /// <summary>The project to run the method on, with the main project's present choices.</summary>
    public Project Open() => Chosen() is { } input ? workspace.Open(Write(input), Toml) : workspace.Project.Value;

    private ProjectFile Write(ProjectInput input)
    {
        var kind = folder.Open($"{Directory}/{input.File}", ReadSettings.ToOptions(Choices.Parse(input.Options, ReadSettings.All))).Value.Tables[0].Kinds[0];
        // A pilot's workbook stays for its trips: of two tables of sites, a method takes the one further planned.
        var others = workspace.File.Inputs.Zip(workspace.Project.Value.Data.Files).Where(pair => !pair.Second.Tables.Any(table => table.Kinds[0] == kind) || (kind == DataKind.Sites && pair.Second.Tables.Count > 1))
            .Select(pair => pair.First with { File = Path.GetRelativePath(folder.Inside(Directory), folder.Inside(pair.First.File)).Replace('\\', '/') });
        var file = workspace.File with { Inputs = [input, .. others] };
        folder.Write(Toml, ProjectFolder.Encode(file));
        return file;
    }

    /// <summary>Only a table whose headers say plainly what it is. CSV carries no units, so that of length goes with it as an option.</summary>
    private TableOffer? Offer(ResultDocument result, ResultTable table)
    {
        var csv = CsvWriter.Write(table, Wording.In(Language.En).For(result.Method));
        var reading = new Choices { { ReadSettings.Unit, table.Columns.Find(column => column.Unit is "cm" or "mm")?.Unit } };
        return DataFile.From(table.Key + ".csv", csv, ReadSettings.ToOptions(reading)).ValueOrNull?.Tables is [{ Kinds: [var kind, ..] } found] && method.Takes.Contains(kind)
            && Outcome.Of(() => found.Read(kind)).ValueOrNull?.How is { } how && how.Notes.TrueForAll(note => note.Level < CheckLevel.Warning)
            ? new(result, table, csv, reading, [.. table.FlatColumns().Where((_, i) => how.Used.GetValueOrDefault(i, Role.Total) != Role.Total).Select(column => column.Label with { Method = result.Method })])
            : null;
    }
}

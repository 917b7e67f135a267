using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Planning;

namespace Cardumen.Data.Kinds;

/// <param name="Descriptions">By task; empty if the table has none.</param>
/// <param name="Unit">Of time, as the header words it.</param>
internal sealed record PlanData(IReadOnlyList<PlannedTask> Tasks, IReadOnlyDictionary<string, string> Descriptions, string? Unit);

/// <summary>A row for each task: its duration, and the tasks that it follows or the events that its arrow joins.</summary>
internal sealed class TasksKind() : DataKind<PlanData>("tasks", rank: 80, "task-name", "task-description", "task-duration", "task-after", "task-shortest", "task-longest")
{
    private const int MostTasks = 1000;
    private const string Tasks = "task tasks activity tarea tareas actividad tarefa atividade";
    private const string After = "after predecessor predecessors depends follows requires precedes preceding despues tras predecesora predecesoras predecesor predecesores precedente precedentes depende anterior anteriores previas";
    private const string Shortest = "shortest optimistic optimista minimum minima minimo min";
    private const string Longest = "longest pessimistic pesimista maximum maxima maximo max";

    private static readonly (string Words, string Unit)[] Times = [("day days dia dias", "days"), ("week weeks semana semanas", "weeks"), ("month months mes meses", "months")];

    public override object?[][] TemplateExample => [["A", "…", 20, null, 15, 30], ["B", "…", 45, "A", null, null], ["C", "…", 30, "A", null, null], ["D", "…", 10, "B, C", 8, 20]];

    public override bool Matches(Table table, ReadOptions options) => table.Headed(Tasks, without: After) is not null && Duration(table) is not null && table.Find(Vocabulary.Catch) is null
        && (table.Find(After) is not null || Events(table) is not null || table.Columns.Count == 2);

    protected override PlanData Read(TableReader reader)
    {
        var (table, duration) = (reader.Table, Duration(reader.Table)!);
        var (titled, coded) = (table.Headed(Tasks, without: After)!, table.Find("id code codigo clave"));
        if (table.Count > MostTasks) throw Problem.BadInput("too-many-rows", MostTasks).At(table.Grid.Origin).Raise();
        var (name, described) = (coded ?? titled, coded is not null && coded != titled ? titled : table.Find("description descripcion descricao name nombre") is { } other && other != titled ? other : null);
        var (names, durations, descriptions) = (reader.Labels(name, Role.Sample), reader.Required(duration, Role.Effort), described is null ? [] : reader.Labels(described, Role.Sample));
        if (Array.IndexOf(names, "") is >= 0 and var blank) throw reader.Fault(blank, name, "missing-value");
        var (shortest, longest, before) = (Optional(Shortest), Optional(Longest), Predecessors(reader, names));
        return new(
            [.. names.Select((task, row) => new PlannedTask(task, durations[row], before[row], new(shortest[row], longest[row])))],
            names.Zip(descriptions).DistinctBy(pair => pair.First).ToDictionary(), Array.Find(Times, time => duration.Words.HasAny(time.Words)).Unit);

        double[] Optional(string words) => table.Find(words) is { } column ? [.. reader.Numbers(column, Role.Effort).Zip(durations, (given, usual) => given >= 0 ? given : usual)] : durations;
    }

    private static string[][] Predecessors(TableReader reader, string[] names)
    {
        if (reader.Table.Find(After) is { } after) return Array.ConvertAll(reader.Labels(after, Role.Grouping), cell => Split(cell, ",;+&/").SelectMany(Named).Distinct().ToArray());
        if (Events(reader.Table) is not var (from, to))
        {
            reader.Notes.Add(Check.Warning("tasks-unordered"));
            return Array.ConvertAll(names, _ => Array.Empty<string>());
        }
        var (tails, heads) = (reader.Required(from, Role.Grouping), reader.Required(to, Role.Grouping));
        return Array.ConvertAll(tails, tail => names.Where((_, row) => heads[row] == tail).ToArray());

        string? Known(string text) => Array.Find(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));

        // A name may have spaces of its own, and a list may be "A B" or "A and B".
        IEnumerable<string> Named(string text) => Known(text) is { } whole ? [whole]
            : Split(text, " ").Where(word => Known(word) is not null || !word.ToLowerInvariant().IsIn("and y e none ninguna — –")).Select(Known).ToArray() is var parts && !parts.Contains(null) ? parts.OfType<string>() : [text];

        string[] Split(string text, string marks) => Known(text) is not null ? [text] : text.Split(marks.ToCharArray(), StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    private static Column? Duration(Table table) => table.Headed("duration duracion duracao likely probable days dias weeks semanas months meses time tiempo", without: $"{Shortest} {Longest}");

    private static (Column From, Column To)? Events(Table table) => (table.Find("from desde tail origen"), table.Find("to hasta head destino")) is ({ } from, { } to) ? (from, to) : null;
}

internal abstract partial class DataKind
{
    public static readonly TasksKind PlanTasks = new();
}

using Cardumen.Data.Cells;
using Cardumen.Data.Survey;
using Cardumen.Data.Tables;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>One name for each species of a survey. Spellings that differ in case or accents are always joined; a rare one a letter away from a common one, only on request.</summary>
internal sealed class SpeciesNames
{
    private const int MostCompared = 500;

    private readonly Dictionary<string, string> names = [];

    /// <param name="tables">Each with its column of species, if it has one.</param>
    public SpeciesNames(EntryFlags flags, params IEnumerable<(SurveyRows Rows, Categories? Species)> tables)
    {
        var typed = tables.Where(table => table.Species is not null).SelectMany(table =>
        {
            var counts = new int[table.Species!.Texts.Count];
            foreach (var text in table.Species.OfRow) counts[text]++;
            return table.Species.Texts.Select((text, i) => (Text: text, Count: counts[i], table.Rows, Row: table.Species.FirstRows[i]));
        });
        var (accepted, byLabel) = (new List<(Label Name, int Count)>(), new Dictionary<Label, string>());
        foreach (var spelling in typed.Where(one => !Words.IsMissing(one.Text)).GroupBy(one => one.Text).OrderByDescending(group => group.Sum(one => one.Count)))
        {
            var (label, count, (_, _, rows, row)) = (new Label(spelling.Key), spelling.Sum(one => one.Count), spelling.First());
            if (byLabel.TryGetValue(label, out var name))
            {
                flags.Add(EntryFault.SpeciesSpelling, EntryAction.ValueReplaced, rows, row, label.Text, name);
            }
            else if (accepted.Take(MostCompared).FirstOrDefault(known => EntryErrors.IsSlip(known.Name.Key, label.Key)) is ({ } near, var usual))
            {
                // Two common names a letter apart may well be two species.
                if (usual < 3 * count) flags.Add(EntryFault.SpeciesSpelling, EntryAction.UsedAsTyped, rows, row, label.Text, near.Text);
                else if (flags.Mends(EntryFault.SpeciesSpelling, EntryAction.ValueReplaced, rows, row, label.Text, near.Text)) name = near.Text;
            }
            if (name is null) accepted.Add((label, count));
            names[label.Text] = byLabel[label] = name ?? label.Text;
        }
        All = [.. accepted.Select(one => one.Name.Text)];
    }

    public IReadOnlyList<string> All { get; }

    /// <summary>Gives each row's species, or null for a blank. A table without the column is of the survey's only species.</summary>
    public Func<int, string?> In(SurveyRows rows, Categories? column)
    {
        if (column is not null)
        {
            var byText = column.Texts.ConvertAll(names.GetValueOrDefault);
            return row => byText[column.OfRow[row]];
        }
        var only = All.Count <= 1 ? All.Count == 1 ? All[0] : "catch" : throw Problem.BadInput("survey-needs-species", [All.Take(6).ToArray()]).At(rows.Table.Grid.Origin).Raise();
        return _ => only;
    }
}

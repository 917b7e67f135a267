using Cardumen.Integrated;
using Cardumen.Reports.Writers;

namespace Cardumen.Analyses.Integrated;

/// <summary>Writes the integrated model's data as the tables that it reads.</summary>
internal static class ModelTables
{
    public static IEnumerable<(string Name, byte[] Bytes)> Files(IntegratedData data)
    {
        var (tables, several) = (new ResultDocument("", "", 0), data.Fleets.Count > 1);
        var years = data.Fleets.SelectMany(fleet => fleet.Years.Select((year, y) => (Fleet: fleet, Year: year, Y: y))).ToArray();
        tables.Table("at_age", years.SelectMany(row => Enumerable.Range(0, data.Ages).Select(a => (row.Fleet, row.Year, row.Y, A: a))))
            .Column("fleet", row => several ? row.Fleet.Name : null, label: Blank).Column("year", row => data.FirstYear + row.Y).Column("age", row => data.FirstAge + row.A)
            .Column("catch_n", row => row.Year is { SampleSize: 0, Catch: not 0 } ? null : Short(row.Fleet.Numbers[row.Y, row.A]), label: Blank).Column("catch_weight", row => row.Fleet.Weight[row.Y, row.A], label: Blank)
            .Column("stock_weight", row => data.StockWeight[row.Y, row.A], label: Blank).Column("maturity", row => data.Maturity[row.Y, row.A], label: Blank).Column("m", row => data.M[row.Y, row.A])
            .Column("prop_f", row => data.FBeforeSpawning?[row.Y, row.A] ?? 0, label: Blank).Column("prop_m", row => data.MBeforeSpawning?[row.Y, row.A] ?? 0, label: Blank);
        tables.Table("catch", years).Column("fleet", row => several ? row.Fleet.Name : null, label: Blank).Column("year", row => data.FirstYear + row.Y).Column("catch", row => Short(row.Year.Catch))
            .Column("sigma", row => row.Year.Catch > 0 ? row.Year.Sigma : null, label: Blank).Column("n_eff", row => row.Year.SampleSize, label: Blank);
        tables.Table("series", data.Surveys).Column("series", survey => survey.Name).Column("age_min", survey => survey.FirstAge, label: Blank).Column("age_max", survey => survey.LastAge, label: Blank)
            .Column("unit", survey => survey.Unit, label: Blank).Column("timing", survey => survey.Timing, label: Blank).Column("q", survey => survey.EstimatesQ ? "estimated" : "analytic", label: Blank)
            .Column("fleet", survey => several ? data.Fleets[survey.Fleet].Name : null, label: Blank).Column("n_eff", survey => survey.Compositions.Count > 0 ? survey.Compositions[0].SampleSize : null, label: Blank);
        tables.Table("indices", data.Surveys.SelectMany(survey => survey.Years.Select(year => (survey.Name, Year: year))))
            .Column("series", row => row.Name).Column("year", row => row.Year.Year).Column("value", row => Short(row.Year.Value)).Column("sigma", row => Short(row.Year.Sigma), label: Blank);
        tables.Table("survey_ages", data.Surveys.SelectMany(survey => survey.Compositions.SelectMany(year => year.Numbers.Select((fish, a) => (survey.Name, year.Year, Age: survey.FirstAge + a, Fish: fish)))))
            .Column("series", row => row.Name).Column("year", row => row.Year).Column("age", row => row.Age).Column("index", row => Short(row.Fish));
        return tables.Tables.Where(table => table.Rows > 0).Select(table => (table.Key + ".csv", CsvWriter.Write(table, Wording.In(Language.En))));
    }

    /// <summary>These files have keys for headers, and no labels.</summary>
    private static Phrase Blank => new("common.as-is", "");

    /// <summary>Six significant digits.</summary>
    private static double? Short(double? value) => value is > 0 and var size ? Math.Round(size, Math.Clamp(5 - (int)Math.Floor(Math.Log10(size)), 0, 15)) : value;
}

using Cardumen.Data.Cells;
using Cardumen.Data.Kinds;
using Cardumen.Data.Tables;

namespace Cardumen.Data.AtAge;

/// <summary>A column of values, and what its header says of all its cells.</summary>
internal sealed record ValueColumn(Column Column, Quantity Quantity, string[] Words, double Year = double.NaN, ClassLabel? Age = null, string? Fleet = null);

/// <summary>Where a table keeps its years, ages, fleets and values: long, or as a matrix either way round.</summary>
/// <param name="IsNamed">Whether the table says what it holds. Bare counts by age may be only a sample.</param>
internal sealed record AgeLayout(Column? Year, Column? Age, Column? Fleet, ValueColumn[] Values, bool IsNamed)
{
    private const string Starts = "start startf inicio timing";
    private const string Ends = "end endf fin";
    private const string Quarter = "quarter trimestre";
    private const string Mean = "mean average medio media medios promedio";
    private const string Older = "mas mais over more older plus gp";

    public static AgeLayout Of(Table table, ReadOptions options)
    {
        var (year, age) = (Array.Find(table.All(Role.Year), column => AgeIn(column) is null), table.Find(Role.Age));
        var fleet = table.Columns.FirstOrDefault(column => (column.Role == Role.Fleet || column.Words is ["survey" or "series" or "crucero" or "serie"]) && (column.Words.Length == 1 || table.SampleNumbers(column) is null));
        var isBiology = age is not null && (table.Has(Role.Maturity) || table.Has(Role.M));
        if (Array.Exists(table.All(Role.Length), column => !isBiology || !column.Words.HasAny(Mean)) || table.Has(Role.Lower) || DataKind.SurveyPlans.Matches(table, options)) return new(null, null, null, [], false);
        if (age is not null && table.Has(Role.Dated))
        {
            var (quantity, words) = Subject(table, age);
            return new(null, age, fleet, [.. table.All(Role.Dated).Where(column => column.Words.Length <= 2 && YearIn(column) > 0).Select(column => new ValueColumn(column, quantity ?? Quantity.Catch, words, YearIn(column)))], quantity is not null);
        }
        if (year is not null && AgeColumns(table) is { Count: > 1 } ages)
        {
            var (quantity, words) = Subject(table, year);
            return new(year, null, fleet, [.. ages.Select(one => new ValueColumn(one.Column, quantity ?? Quantity.Catch, words, Age: one.Age))], quantity is not null);
        }

        Column[] others = [.. table.Columns.Where(c => c != year && c != fleet && c.Role is not (Role.Age or Role.Other or Role.Sd) && !c.Words.HasAny($"lower upper {Starts} {Ends} {Quarter}"))];
        List<ValueColumn> named = [.. others.Select(column => new ValueColumn(column, Quantities.Named(column.Words) ?? Quantity.Other, column.Words)).Where(value => value.Quantity != Quantity.Other)];

        // Beside the catch in numbers alone, "catch weight" may as well be the weight of all the fish.
        var isOfOneFish = named.Exists(value => value.Quantity == Quantity.StockWeight) || !table.Has(Role.Count);
        named.RemoveAll(value => value.Column.Role == Role.Catch
            && !(value.Quantity == Quantity.CatchWeight && value.Quantity.WrongUnit(value.Words) is null && !Vocabulary.IsTotal(value.Words) && (isOfOneFish || value.Words.HasAny(Mean))));
        if (age is null) return new(year, null, fleet, year is null ? [] : [.. named.Where(value => value.Quantity == Quantity.Effort).Take(1)], true);
        if (Array.Find(others, column => column.Words is ["value" or "valor"]) is { } bare && named.Count == 0) named.Add(new(bare, Subject(table, age).Quantity ?? Quantity.Index, Subject(table, age).Words));

        // Beside F or an index, a bare count is more likely the stock's numbers than its catch.
        Column[] caught = options.CountColumn is { } chosen ? [.. table.Columns.Where(column => Words.Same(column.Header, chosen))] : [.. named.Where(value => value.Quantity == Quantity.Catch).Select(value => value.Column)];
        if (caught.Length == 0 && !named.Exists(value => value.Quantity is Quantity.F or Quantity.Index)) caught = Array.FindAll(others, column => column.Role == Role.Count && !column.Words.HasAny(Vocabulary.Percent));
        if (caught.Length == 0 && named.Count == 0) caught = Array.FindAll(others, column => column.Role is Role.Unknown or Role.Fleet && table.SampleNumbers(column) is [_, ..]);
        if (caught.Length > 1 && Array.FindAll(caught, column => !Vocabulary.IsTotal(column.Words) && Quantity.Catch.WrongUnit(column.Words) is null) is [_, ..] parts) caught = parts;
        return new(year, age, fleet, [.. caught.Select(column => new ValueColumn(column, Quantity.Catch, column.Words, Fleet: caught.Length > 1 ? FleetIn(column) : null)),
            .. named.Where(value => value.Quantity != Quantity.Catch).DistinctBy(value => value.Quantity)], named.Count > 0);
    }

    /// <summary>A table that was turned on its side has lost the columns beyond its plain numbers, such as "+gp", so it is read as written. Null if it lost none, or cannot be.</summary>
    public static AgeTable? ReadUpright(TableReader reader)
    {
        if (reader.Table is not { Transposed: true, HeaderRow: { } header } turned) return null;
        Column[] columns = [.. turned.Grid.Texts(header).Select((text, index) => Column.Headed(index, text)).Where(column => column.Header.Length > 0)];
        string[] lost = [.. columns.Skip(1).Where(column => !turned.Rows.Contains(column.Index) && column.Role is not (Role.Total or Role.Month or Role.Day or Role.Other)).Select(column => column.Name)];
        if (lost.Length == 0) return null;
        var table = new Table(turned.Grid, header, columns, [.. turned.Columns.Skip(1).Select(column => column.Index)], []);
        var layout = Of(table, reader.Options);
        if (!Array.TrueForAll(turned.Rows, index => Array.Exists(layout.Values, value => value.Column.Index == index && value.Age is not null)))
        {
            reader.Notes.Add(Check.Warning("age-columns-left-out", [lost]));
            return null;
        }
        var upright = new TableReader(table, reader.Options);
        var read = layout.Read(upright);
        foreach (var (i, column) in turned.Columns.Index()) reader.Use(column, i == 0 ? Role.Age : layout.Values[0].Quantity.Role());
        if (Array.TrueForAll(columns, column => upright.Used.ContainsKey(column.Index))) reader.Notes.RemoveAll(note => note.Code == "on-its-side");
        reader.Notes.AddRange(upright.Notes);
        return read;
    }

    public AgeTable Read(TableReader reader)
    {
        reader.RequireOneStock();
        var table = reader.Table;
        if (table.Columns.FirstOrDefault(c => table.Has(Role.Dated) && c.Role == Role.Unknown && c.Header.Any(char.IsAsciiDigit)) is { } odd) throw Problem.BadInput("not-a-date", odd.Header).At(table.AtHeader(odd)).Raise();
        if (Array.Find(Values, value => value.Quantity.WrongUnit(value.Words) is not null) is { } wrong)
        {
            throw Problem.BadInput(wrong.Quantity == Quantity.Catch ? "catch-not-in-numbers" : "weight-not-of-one-fish", wrong.Quantity.WrongUnit(wrong.Words)!).At(table.Grid.Origin).Raise();
        }
        if (Values.Where(value => value.Age is not null).GroupBy(value => value.Age!.From).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw Problem.BadInput("age-header-repeated", twice.Key).At(table.AtHeader(twice.Last().Column)).Raise();
        }
        var ((years, period), fleets) = (Years(reader), Fleet is null ? null : reader.Texts(Fleet, Role.Fleet));
        var ages = Age is null ? null : ClassColumn.Read(reader, Age, Role.Age, Array.Find(table.All(Role.Age)[1..], column => column.Words.HasAny(Vocabulary.Upper + " to")));
        if (ages is not null && Array.FindIndex(ages.From, double.IsNaN) is >= 0 and var blank) throw reader.Fault(blank, ages.Column, "missing-value");
        var (unit, start, end) = (Age is null ? 1 : AgesKind.YearsPerUnit(Age), Fractions(reader, Starts), Fractions(reader, Ends));

        var all = new Dictionary<(Quantity, string), AgeSeries>();
        foreach (var group in Values.GroupBy(value => value.Quantity))
        {
            var columns = reader.Numbers([.. group.Select(value => value.Column)], group.Key.Role());
            foreach (var (value, numbers) in group.Zip(columns))
            {
                var whole = group.Key is Quantity.Maturity && value.Words.HasAny(Quantities.Percent) && columns.Any(column => column.Any(number => number > 1)) ? 100 : 1;
                for (var row = 0; row < table.Count; row++)
                {
                    var fleet = $"{fleets?.Texts[fleets.OfRow[row]]} {value.Fleet}".Trim();
                    if (!all.TryGetValue((group.Key, fleet), out var series)) all[(group.Key, fleet)] = series = new(group.Key, fleet, group.Key.Unit(value.Words), table.Grid.Origin) { IsSingleFish = group.Key == Quantity.Catch && value.Words.HasAny(Quantities.Fish) };
                    var (from, to) = ages is null ? (value.Age?.From ?? double.NaN, value.Age?.To ?? double.NaN) : (unit * ages.From[row], unit * (ages.To?[row] ?? double.NaN));
                    series.Add(new(years?[row] ?? value.Year, from, to, numbers[row] / whole, table.At(row, value.Column)) { Season = start is null ? null : new(start[row], Math.Max(start[row], (end ?? start)[row])), Period = period });
                }
            }
        }
        WarnOfUnread(reader);
        return new([.. all.Values]);
    }

    /// <summary>What a matrix holds: its corner says, or else its title, its sheet's name or its file's.</summary>
    /// <returns>Also the words of the first of these that states a unit.</returns>
    private static (Quantity? Quantity, string[] Words) Subject(Table table, Column corner)
    {
        var origin = table.Grid.Origin;
        string[] file = Words.Of(Path.GetFileNameWithoutExtension(origin.File)), title = table.HeaderRow > 0 ? Words.Of(string.Join(' ', table.Grid.Texts(0))) : [];
        string[][] names = [corner.Words, title, Words.Of(origin.Sheet ?? ""), file];
        var quantity = names.Select(Quantities.Named).FirstOrDefault(one => one is not null) ?? Quantities.OfFileName(names[2]) ?? Quantities.OfFileName(file);

        // A unit may be on any line of the title, and a lone "t" in the name of a sheet or file is none.
        string[][] units = [corner.Words, .. Enumerable.Range(0, table.HeaderRow ?? 0).Select(row => Words.Of(string.Join(' ', table.Grid.Texts(row)))), .. names[2..].Select(words => Array.FindAll(words, word => word is not ("t" or "tm" or "mt")))];
        var held = quantity ?? Quantity.Catch;
        return (quantity, Array.Find(units, words => (held.Unit(words) ?? held.WrongUnit(words)) is not null || words.HasAny(Quantities.Percent)) ?? []);
    }

    private static double YearIn(Column column) => column.Words.Where(word => char.IsAsciiDigit(word[0])).ToArray() is [{ Length: 4 } digits] && int.TryParse(digits, out var year) ? year : double.NaN;

    /// <summary>"3", "age 3", "edad_3", "X3" or "3 años"; and "7+", "≥7" or "edad 7 y más".</summary>
    private static ClassLabel? AgeIn(Column column)
    {
        var (words, at) = (column.Words, Array.FindIndex(column.Words, word => char.IsAsciiDigit(word[0])));
        if (at < 0 || !int.TryParse(words[at], out var age) || age >= Limits.Ages) return null;
        if (!words[..at].All(word => word.IsIn("age edad idade a x")) || !words[(at + 1)..].All(word => word.IsIn($"ano anos year years yr yrs y o e ou and or group {Older}"))) return null;
        return new(age, column.Header.AsSpan().ContainsAny("+≥>∞") || column.Header.EndsWith('-') || words.HasAny(Older) ? double.PositiveInfinity : double.NaN);
    }

    /// <summary>The columns headed by ages. A plus group without a number, such as "+gp", follows on from the two before it.</summary>
    private static List<(Column Column, ClassLabel Age)> AgeColumns(Table table)
    {
        List<(Column Column, ClassLabel Age)> ages = [];
        foreach (var column in table.Columns)
        {
            var isPlus = (column.Header.Contains('+') || column.Words.HasAny("plus plusgroup")) && column.Words.All(word => word.IsIn("plus plusgroup gp grp group grupo age edad"));
            if (AgeIn(column) is { } age) ages.Add((column, age));
            else if (isPlus && ages is [.., var before, var last]) ages.Add((column, new((2 * last.Age.From) - before.Age.From, double.PositiveInfinity)));
        }
        return ages;
    }

    private static string FleetIn(Column column) =>
        string.Join(' ', column.Header.Split([' ', '_', '(', ')'], StringSplitOptions.RemoveEmptyEntries).Where(part => !Words.Of(part).HasAny($"{Vocabulary.Catch} {Vocabulary.Thousands} {Vocabulary.Millions} {Quantities.Fish}"))) is [_, ..] name ? name : column.Name;

    private static double[]? Fractions(TableReader reader, string words)
    {
        if (reader.Table.Find(words) is not { } column || column.Role is Role.Age or Role.Year || Quantities.Named(column.Words) is not null) return null;
        var values = reader.Required(column, Role.TimeOfYear);
        return Array.FindIndex(values, value => value > 1) is >= 0 and var row ? throw reader.Fault(row, column, "not-a-proportion", column.Name, values[row]) : values;
    }

    /// <summary>Leaving out discards, an age or a second column of one quantity changes the results, so it is more than a note.</summary>
    private void WarnOfUnread(TableReader reader)
    {
        var table = reader.Table;
        Column[] unread = [.. table.Columns.Where(column => !reader.Used.ContainsKey(column.Index) && !Vocabulary.IsTotal(column.Words) && table.SampleNumbers(column) is [_, ..])];
        string[] discards = [.. unread.Where(column => column.Words.HasAny(Quantities.Discards)).Select(column => column.Name)];
        if (discards.Length > 0 && Array.Exists(Values, value => value.Quantity == Quantity.Catch)) reader.Notes.Add(Check.Warning("discards-left-out", [discards]));
        string[] others = [.. unread.Where(column => Values is [{ Age: not null }, ..] ? column.Role is Role.Unknown or Role.Age or Role.Year : IsRival(column)).Select(column => column.Name).Except(discards)];
        if (others.Length > 0) reader.Notes.Add(Check.Warning("age-columns-left-out", [others]));

        bool IsRival(Column column) => Age is not null && column.Role is not (Role.Other or Role.Sd) && Quantities.Named(column.Words) is { } quantity && quantity.WrongUnit(column.Words) is null
            && (quantity == Quantity.CatchWeight || (quantity != Quantity.Catch && Array.Exists(Values, value => value.Quantity == quantity)));
    }

    /// <summary>With a column of quarters or months, the time at which each starts, and its length in years.</summary>
    private (double[]? Starts, double? Period) Years(TableReader reader)
    {
        if (Year is null) return (null, null);
        var years = reader.Required(Year, Role.Year);
        var (part, perYear) = reader.Table.Find(Role.Month) is { } month ? (month, 12.0) : (reader.Table.Columns.FirstOrDefault(column => column.Role == Role.Unknown && column.Words.HasAny(Quarter)), 4.0);
        if (part is null) return (years, null);
        var parts = reader.Required(part, Role.TimeOfYear);
        if (Array.FindIndex(parts, nth => nth < 1 || nth >= perYear + 1) is >= 0 and var row) throw reader.Fault(row, part, "not-a-part-of-year", parts[row], perYear);
        return ([.. years.Zip(parts, (year, nth) => year + ((nth - 1) / perYear))], 1 / perYear);
    }
}

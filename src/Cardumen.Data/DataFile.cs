using System.Security.Cryptography;
using Cardumen.Data.AtAge;
using Cardumen.Data.Grids;
using Cardumen.Data.Kinds;
using Cardumen.Data.Tables;

namespace Cardumen.Data;

/// <summary>A table of a file, and the kinds of data that it can be read as, the chief one first.</summary>
internal sealed record DataTable(DataFile File, Table Table, IReadOnlyList<DataKind> Kinds)
{
    private readonly Dictionary<DataKind, Reading> readings = [];

    /// <summary>The content of a file whose format says what it holds, so that no columns need reading.</summary>
    public object? Content { get; init; }

    /// <summary>Read once, even when the stocks of a batch share the table.</summary>
    public Reading Read(DataKind kind)
    {
        lock (readings) return readings.TryGetValue(kind, out var known) ? known : readings[kind] = ReadAnew(kind);
    }

    private Reading ReadAnew(DataKind kind)
    {
        var reader = new TableReader(Table, File.Options);
        var data = Content ?? kind.ReadAny(reader);
        string[] unused = [.. reader.Table.Columns.Where(column => !reader.Used.TryGetValue(column.Index, out var role) || role == Role.Total).Select(column => column.Name)];
        if (unused.Length > 0) reader.Notes.Add(Check.Note("columns-unused", [unused]));
        if (File.OtherSheets.Length > 0) reader.Notes.Add(Check.Note("sheets-unused", [File.OtherSheets]));
        return new(File, kind, data, reader);
    }
}

/// <summary>A table read as one kind of data, with the record of how.</summary>
internal sealed record Reading(DataFile File, DataKind Kind, object Data, TableReader How);

/// <summary>A user's file or pasted text: bytes, to grids of cells, to tables.</summary>
internal sealed class DataFile
{
    /// <summary>Starts the sheet of instructions in a template, which is never data.</summary>
    public const string GuideMark = "Cardumen:";

    /// <summary>A larger file on disk is read again if it is needed whole, since its grid already holds as much.</summary>
    private const int MostBytesKept = 8 << 20;

    private readonly Lazy<string> sha256;
    private byte[]? kept;

    private DataFile(string name, byte[] bytes, ReadOptions options)
    {
        (Name, kept, Options, sha256) = (name, bytes, options, new(() => HashOf(kept!)));
        var origin = new Place(name);
        if (!Workbook.Is(bytes) && LowestoftReader.Read(bytes, origin, options) is var (lines, content))
        {
            (Tables, OtherSheets) = ([new(this, lines, [AtAgeKind.Holding(content.Series[0].Quantity)]) { Content = content }], []);
            return;
        }
        var grids = Workbook.Is(bytes) ? Workbook.Read(bytes, origin, options.Sheet) : [DelimitedText.Read(bytes, origin, options)];
        IsTemplate = grids.RemoveAll(grid => grid.Origin.Sheet is not null && grid.Rows > 0 && grid.Text(0, 0).StartsWith(GuideMark, StringComparison.Ordinal)) > 0;
        if (grids.TrueForAll(grid => grid.Rows == 0)) throw Problem.BadInput("empty-file").At(origin).Raise();

        List<Grid> joined = [];
        var found = Stack.Sheets([.. grids.Select(TableFinder.Find).OfType<Table>()], joined);
        DataTable[] known = [.. found.Select(table => new DataTable(this, table, [.. DataKind.All.Where(kind => kind.Matches(table, options))])).Where(table => table.Kinds.Count > 0)];
        // A sheet of notes can pass for a table without headers, so sheets with rows and known headers come first.
        var best = known.Select(Standing).DefaultIfEmpty().Max();
        Tables = Array.FindAll(known, table => Standing(table) == best);
        OtherSheets = [.. grids.Except(joined).Where(grid => grid.Rows > 0 && !Tables.Any(table => table.Table.Grid == grid)).Select(grid => grid.Origin.Sheet).OfType<string>()];
        if (Tables.Count > 0) return;
        var headers = found.FirstOrDefault()?.Columns.Select(column => column.Name).Take(12).ToArray() ?? grids.Find(grid => grid.Rows > 0)!.Texts(0).Take(12).ToArray();
        throw Problem.BadInput("table-not-recognised", [headers]).At(origin).Raise();

        static int Standing(DataTable table) => table.Table.Count == 0 ? 0 : table.Table.Columns.All(column => column.Role == Role.Unknown) ? 1 : 2;
    }

    public string Name { get; }

    /// <summary>Null for standard input and pasted text.</summary>
    public string? Path { get; private init; }

    public byte[] Bytes => kept ?? (BytesOf(Path!) is var again && HashOf(again) == Sha256 ? again : throw Problem.BadInput("file-changed").At(new(Name)).Raise());

    public ReadOptions Options { get; }

    public IReadOnlyList<DataTable> Tables { get; private set; }

    /// <summary>The sheets that hold no known table.</summary>
    public string[] OtherSheets { get; }

    public bool IsTemplate { get; }

    public string Sha256 => sha256.Value;

    public static Outcome<DataFile> From(string name, byte[] bytes, ReadOptions? options = null) => Outcome.Of(() => new DataFile(name, bytes, options ?? new()));

    public static Outcome<DataFile> From(string name, Stream stream, ReadOptions options) => Outcome.Of(() => new DataFile(name, ReadAll(name, stream), options));

    public static Outcome<DataFile> Open(string path, ReadOptions? options = null) =>
        Outcome.Of(() => new DataFile(System.IO.Path.GetFileName(path), BytesOf(path), options ?? new()) { Path = path }.Lightened());

    /// <summary>The same file, as if it held only some tables or parts of them.</summary>
    public DataFile With(IEnumerable<DataTable> tables)
    {
        var part = (DataFile)MemberwiseClone();
        part.Tables = [.. tables];
        return part;
    }

    public static byte[] BytesOf(string path)
    {
        try
        {
            // Excel keeps its lock on a file that the user is looking at.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return ReadAll(path, stream);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Problem.BadInput(failure is FileNotFoundException or DirectoryNotFoundException ? "file-not-found" : "file-unreadable").At(new(path)).Raise();
        }
    }

    private static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private DataFile Lightened()
    {
        if (kept!.Length <= MostBytesKept) return this;
        _ = Sha256;
        kept = null;
        return this;
    }

    private static byte[] ReadAll(string name, Stream stream)
    {
        var size = stream.CanSeek ? stream.Length : 0;
        using var all = new MemoryStream(size <= Limits.Bytes ? (int)size : 0);
        var buffer = new byte[1 << 16];
        for (int read; Math.Max(size, all.Length) <= Limits.Bytes && (read = stream.Read(buffer)) > 0;) all.Write(buffer, 0, read);
        if (Math.Max(size, all.Length) > Limits.Bytes) throw Problem.BadInput("file-too-large", Limits.Megabytes).At(new(name)).Raise();
        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }
}

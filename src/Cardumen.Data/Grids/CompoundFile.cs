using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Cardumen.Data.Grids;

/// <summary>The container of an XLS file: named streams, each a chain of sectors (Microsoft's MS-CFB). A damaged one throws.</summary>
internal sealed class CompoundFile
{
    private const int EntrySize = 128;
    private const int SmallSectorSize = 64;

    private readonly byte[] bytes;
    private readonly int sectorSize;

    /// <summary>The number of the sector that follows each.</summary>
    private readonly byte[] links;

    public CompoundFile(byte[] bytes)
    {
        (this.bytes, sectorSize) = (bytes, bytes[30] == 12 ? 4096 : 512);
        // The header lists the first 109 sectors of links, and a chain of further lists has the rest.
        List<byte> list = [.. bytes.AsSpan(76, 4 * 109)];
        var count = Math.Min(Number(bytes, 44), bytes.Length / sectorSize);
        for (var more = Number(bytes, 68); more >= 0 && list.Count < 4 * count; more = Number(Sector(more), sectorSize - 4)) list.AddRange(Sector(more)[..^4]);
        links = Join(list.Chunk(4).Take(count).Select(number => Number(number, 0)).Where(sector => sector >= 0), Sector);
    }

    public byte[]? Stream(string name)
    {
        var entries = Chain(Number(bytes, 48)).Chunk(EntrySize).ToArray();
        if (Array.Find(entries, entry => Encoding.Unicode.GetString(entry, 0, 64).StartsWith(name + '\0', StringComparison.OrdinalIgnoreCase)) is not { } found) return null;
        var (first, size) = (Number(found, 116), Number(found, 120));
        if (size >= Number(bytes, 56)) return Chain(first);

        // Short streams lie in small sectors, within the stream of the first entry.
        var small = Chain(Number(entries[0], 116));
        return Join(Follow(Chain(Number(bytes, 60)), first), sector => small.AsSpan(sector * SmallSectorSize, SmallSectorSize));
    }

    private static int Number(ReadOnlySpan<byte> from, int at) => ReadInt32LittleEndian(from[at..]);

    private static IEnumerable<int> Follow(byte[] table, int first)
    {
        var seen = new HashSet<int>();
        for (var sector = first; sector >= 0; sector = Number(table, 4 * sector)) yield return seen.Add(sector) ? sector : throw new InvalidDataException("The sectors form a ring.");
    }

    private static byte[] Join(IEnumerable<int> sectors, Func<int, ReadOnlySpan<byte>> read)
    {
        using var whole = new MemoryStream();
        foreach (var sector in sectors) whole.Write(read(sector));
        return whole.ToArray();
    }

    private byte[] Chain(int first) => Join(Follow(links, first), Sector);

    /// <summary>Some programs leave the last one short.</summary>
    private ReadOnlySpan<byte> Sector(int number) => bytes.AsSpan(checked((number + 1) * sectorSize)) is var rest && rest.Length > sectorSize ? rest[..sectorSize] : rest;
}

using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Cardumen.Data.Grids;

/// <summary>Finds the errors in the sheets of an XLS file, from its records (Microsoft's MS-XLS).</summary>
internal static class XlsSurvey
{
    private const int Formula = 0x06;
    private const int Encrypted = 0x2F;
    private const int BoundSheet = 0x85;
    private const int BooleanOrError = 0x205;

    /// <summary>By the sheet's name.</summary>
    public static Dictionary<string, SheetSurvey> Of(byte[] bytes)
    {
        var file = new CompoundFile(bytes);
        var recent = file.Stream("Workbook");
        var (book, sheets, starts) = (recent ?? file.Stream("Book") ?? [], new Dictionary<string, SheetSurvey>(), new Dictionary<int, SheetSurvey>());
        var sheet = new SheetSurvey();
        for (int at = 0, size; at + 4 <= book.Length && at + 4 + (size = ReadUInt16LittleEndian(book.AsSpan(at + 2))) <= book.Length; at += 4 + size)
        {
            sheet = starts.GetValueOrDefault(at, sheet);
            var record = book.AsSpan(at + 4, size);
            switch (ReadUInt16LittleEndian(book.AsSpan(at)))
            {
                case Encrypted: return [];
                case BoundSheet:
                    var name = recent is null ? Encoding.Latin1.GetString(record[7..]) : ((record[7] & 1) == 0 ? Encoding.Latin1 : Encoding.Unicode).GetString(record[8..]);
                    sheets[name] = starts[ReadInt32LittleEndian(record)] = new();
                    break;
                case BooleanOrError when record is [_, _, _, _, _, _, var code, 1, ..]: Note(record, code); break;
                case Formula when record is [_, _, _, _, _, _, 2, _, var code, _, _, _, 0xFF, 0xFF, ..]: Note(record, code); break;
            }
        }
        return sheets;

        void Note(ReadOnlySpan<byte> cell, byte code) => sheet.Faults[(ReadUInt16LittleEndian(cell) + 1, ReadUInt16LittleEndian(cell[2..]))] =
            code switch { 0x00 => "#NULL!", 0x07 => "#DIV/0!", 0x0F => "#VALUE!", 0x17 => "#REF!", 0x1D => "#NAME?", 0x24 => "#NUM!", _ => "#N/A" };
    }
}

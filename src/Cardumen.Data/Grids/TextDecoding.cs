using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Cardumen.Data.Grids;

/// <summary>Any text file to UTF-8.</summary>
internal static class TextDecoding
{
    private static ReadOnlySpan<byte> FirstBytes => [Grid.NumberTag, 0xE2, 0xE3, 0xEF];

    public static (byte[] Text, string Encoding) ToUtf8(byte[] bytes, string? encoding, Place origin)
    {
        var (text, name) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Lenient(bytes[3..]),
            [0xFF, 0xFE, 0, 0, ..] => From(Encoding.UTF32, bytes.AsSpan(4), "UTF-32"),
            [0xFF, 0xFE, ..] => From(Encoding.Unicode, bytes.AsSpan(2), "UTF-16"),
            [0xFE, 0xFF, ..] => From(Encoding.BigEndianUnicode, bytes.AsSpan(2), "UTF-16"),
            _ when encoding is not null => From(Named(encoding, origin), bytes, encoding),
            [not 0, 0, not 0, 0, ..] => From(Encoding.Unicode, bytes, "UTF-16"),
            [0, not 0, 0, not 0, ..] => From(Encoding.BigEndianUnicode, bytes, "UTF-16"),
            _ => Lenient(bytes),
        };
        var start = text.AsSpan(0, Math.Min(text.Length, 2000));
        var controls = 0;
        foreach (var b in start) controls += b is < 9 or (> 13 and < 32) ? 1 : 0;
        if (controls > 2 + (start.Length / 50) || start.StartsWith("%PDF"u8) || IsMarkup(start.TrimStart(" \r\n"u8)))
        {
            throw Problem.BadInput("not-a-table").At(origin).Raise();
        }
        return (text, name);
    }

    /// <summary>Plain spaces, dashes, digits and letters for their typographic twins, and nothing for invisible characters.</summary>
    public static byte[] Tidy(byte[] utf8)
    {
        // Accented letters, which most files have, start with none of these bytes.
        if (!utf8.AsSpan().ContainsAny(FirstBytes) && utf8.AsSpan().IndexOf("\u00A0"u8) < 0) return utf8;
        var (tidy, length) = (new byte[utf8.Length], 0);
        for (var rest = utf8.AsSpan(); !rest.IsEmpty;)
        {
            Rune.DecodeFromUtf8(rest, out var rune, out var size);
            var plain = rune.Value switch
            {
                Grid.NumberTag or 0xA0 or 0x2007 or 0x2009 or 0x202F or 0x3000 => ' ',
                0x2010 or 0x2011 or 0x2013 or 0x2014 or 0x2212 => '-',
                0xFF08 or 0xFF09 or 0xFF0D or 0xFF0E or (>= 0xFF10 and <= 0xFF19) or (>= 0xFF21 and <= 0xFF3A) or (>= 0xFF41 and <= 0xFF5A) => rune.Value - 0xFEE0,
                _ => rune.Value,
            };
            if (plain is not (0x200B or 0xFEFF)) length += new Rune(plain).EncodeToUtf8(tidy.AsSpan(length));
            rest = rest[size..];
        }
        return length == tidy.Length ? tidy : tidy[..length];
    }

    private static bool IsMarkup(ReadOnlySpan<byte> start) =>
        start.StartsWith("<?xml"u8) || start.StartsWith("<!"u8) || (start.Length >= 5 && (Ascii.EqualsIgnoreCase(start[..5], "<html"u8) || Ascii.EqualsIgnoreCase(start[..5], "<tabl"u8)));

    private static (byte[], string) From(Encoding encoding, ReadOnlySpan<byte> bytes, string name) => (Encoding.UTF8.GetBytes(encoding.GetString(bytes)), name);

    /// <summary>UTF-8, with any byte that is not taken as Windows-1252: files edited on two systems have both.</summary>
    private static (byte[], string) Lenient(byte[] bytes)
    {
        if (Utf8.IsValid(bytes)) return (bytes, "UTF-8");
        var upperHalf = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString([.. Enumerable.Range(128, 128).Select(b => (byte)b)]);
        var text = new byte[Convert(null)];
        Convert(text);
        return (text, "Windows-1252");

        // Run once to measure and once to write, so that a large file is not held twice.
        int Convert(byte[]? target)
        {
            var length = 0;
            for (var rest = bytes.AsSpan(); !rest.IsEmpty;)
            {
                var run = rest.IndexOfAnyInRange((byte)128, (byte)255) is >= 0 and var ascii ? ascii : rest.Length;
                var valid = run > 0 || Rune.DecodeFromUtf8(rest, out _, out run) == OperationStatus.Done;
                if (target is not null && valid) rest[..run].CopyTo(target.AsSpan(length));
                if (target is not null && !valid) new Rune(upperHalf[rest[0] - 128]).EncodeToUtf8(target.AsSpan(length));
                length += valid ? run : new Rune(upperHalf[rest[0] - 128]).Utf8SequenceLength;
                rest = rest[(valid ? run : 1)..];
            }
            return length;
        }
    }

    private static Encoding Named(string name, Place origin)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw Problem.BadInput("unknown-encoding", name).At(origin).Raise();
        }
    }
}

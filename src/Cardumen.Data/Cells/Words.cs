using System.Text;

namespace Cardumen.Data.Cells;

/// <summary>Text reduced to what matters for matching: lower-case words without accents.</summary>
internal static class Words
{
    private const string Accented = "áàâãäéèêëíìîïóòôõöúùûüñç";
    private const string Plain = "aaaaaeeeeiiiiooooouuuunc";

    /// <summary>"midLength (cm)" gives mid, length, cm; "X2012" gives x, 2012.</summary>
    public static string[] Of(string text)
    {
        var words = new StringBuilder();
        var previous = ' ';
        foreach (var letter in text)
        {
            if (letter is >= '\u0300' and <= '\u036F') continue;
            var kept = (char.IsLetterOrDigit(letter) && letter is not ('º' or 'ª')) || letter == '%';
            if (!kept || (char.IsUpper(letter) && char.IsLower(previous)) || char.IsDigit(letter) != char.IsDigit(previous) || letter == '%') words.Append(' ');
            var lower = char.ToLowerInvariant(letter);
            if (kept) words.Append(Accented.IndexOf(lower, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : lower);
            previous = letter;
        }
        return words.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Whether a word is one of a list separated by spaces.</summary>
    public static bool IsIn(this string word, string list)
    {
        for (var at = 0; word.Length > 0 && (at = list.IndexOf(word, at, StringComparison.Ordinal)) >= 0; at++)
        {
            if ((at == 0 || list[at - 1] == ' ') && (at + word.Length == list.Length || list[at + word.Length] == ' ')) return true;
        }
        return false;
    }

    public static bool HasAny(this string[] words, string list) => Array.Exists(words, word => word.IsIn(list));

    public static bool Same(string a, string b) => string.Concat(Of(a)) == string.Concat(Of(b));

    /// <summary>What the spellings of one name share: "Camarón", "camaron" and "CAMARÓN." Signs and digits still tell names apart.</summary>
    public static string Folded(string name) => string.Concat(string.Join(' ', name.TrimEnd('.').Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant()
        .Where(letter => letter is < '\u0300' or > '\u036F').Select(letter => Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter));

    /// <summary>Whether a cell says that it has no value.</summary>
    public static bool IsMissing(string cell) => cell.ToLowerInvariant() is "" or "-" or "--" or "." or "na" or "n/a" or "n.a." or "nan" or "null" or "nd" or "n/d" or "s/d" or "s.d.";
}

using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Series;

/// <summary>What a column of errors beside an index is the error of.</summary>
internal static class StandardErrors
{
    private const double UsualLogError = 0.2;

    /// <summary>A bare "SE" is of the index in a survey's report and of its logarithm in JABBA's files: the more usual size decides.</summary>
    public static bool AreOfLogarithm(Column header, (double Error, double Index)[] values, List<Check> notes)
    {
        if (header.Words.HasAny("log ln logse logsd selog sdlog")) return true;
        var ofLogarithm = Math.Abs(Excess(values.Select(one => one.Error))) <= Math.Abs(Excess(values.Where(one => one.Index > 0).Select(one => one.Error / one.Index)));
        notes.Add(ofLogarithm ? Check.Note("series-error-of-log", header.Name) : Check.Note("series-error-of-index", header.Name));
        return ofLogarithm;
    }

    /// <summary>The mean log of errors over the usual one.</summary>
    public static double Excess(IEnumerable<double> errors) => errors.Where(error => error > 0).Select(error => Math.Log(error / UsualLogError)).DefaultIfEmpty().Average();
}

namespace Cardumen.Data;

/// <summary>What a file may hold. Below these, reading is linear in the file's size.</summary>
internal static class Limits
{
    public const int Megabytes = 200;
    public const long Bytes = Megabytes * 1024L * 1024;
    public const int Rows = 5_000_000;
    public const int Cells = 100_000_000;
    public const int Columns = 16_384;
    public const int Years = 500;
    public const int Ages = 200;

    /// <summary>Beyond any fish in any unit, and well short of where class limits could no longer be told apart.</summary>
    public const double LengthOrAge = 1e7;

    /// <summary>More than a spreadsheet allows in a cell.</summary>
    public const int CellBytes = 100_000;

    /// <summary>For project and Lowestoft files, which take far more memory than their size. The most years and ages need half of it.</summary>
    public const int SmallFileMegabytes = 4;

    /// <summary>Samples times classes.</summary>
    public const int Counts = 10_000_000;

    public static void RequireSmall(byte[] file, Place origin)
    {
        if (file.Length > SmallFileMegabytes << 20) throw Problem.BadInput("file-too-large", SmallFileMegabytes).At(origin).Raise();
    }
}

using Cardumen.Data.Tables;
using Cardumen.Lengths;

namespace Cardumen.Data.Series;

/// <summary>The time of each row, from some columns alone: "Effort (trips/year)" is no year, and a gear makes no sample.</summary>
internal static class RowTimes
{
    public static SampleTime[] Read(TableReader reader, IReadOnlyList<Column> time)
    {
        var columns = reader.Table.Columns;
        reader.Rename([.. columns.Select(column => time.FirstOrDefault(one => one.Index == column.Index) ?? column with { Role = Role.Other })]);
        var samples = RowSamples.Read(reader);
        return Array.ConvertAll(samples.OfRow, key => samples.Keys[key].Time ?? throw reader.Fault(0, time[0], "not-a-date", reader.Table.Text(0, time[0])));
    }
}

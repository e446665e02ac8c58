namespace Eas.Runs;

/// <summary>What a controller was given for one link in a period whose report was lost, as the unit told it later.</summary>
/// <param name="RangeM">Null for a period that a slow unit's controller skipped.</param>
public sealed record RecoveredInput(double TimeS, int Unit, int Neighbor, double? RangeM, int Fresh, int NoteAge)
{
    internal static readonly string[] Columns = ["time_s", "unit", "neighbor", "range_m", "fresh", "note_age"];

    internal static RecoveredInput Read(CsvReader csv) => new(
        csv.Number("time_s"), csv.Whole("unit"), csv.Whole("neighbor"), csv.OptionalNumber("range_m"), csv.Whole("fresh"),
        csv.Whole("note_age"));

    internal void Write(CsvWriter csv)
    {
        csv.Number(TimeS, Decimals.Periods);
        csv.Number(Unit);
        csv.Number(Neighbor);
        csv.Number(RangeM, Decimals.Metres);
        csv.Number(Fresh);
        csv.Number(NoteAge);
        csv.EndRow();
    }
}

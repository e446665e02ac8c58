namespace Eas.Runs;

/// <summary>A row of brake.csv: the amplitude that the ground ordered for one end of a link, to bring the gaps to rest.</summary>
/// <param name="TimeS">The start of the period in which the order was sent. It is for the next.</param>
public sealed record BrakeOrder(double TimeS, int Unit, int Neighbor, double CurrentA)
{
    internal static readonly string[] Columns = ["time_s", "unit", "neighbor", "current_a"];

    internal static BrakeOrder Read(CsvReader csv) =>
        new(csv.Number("time_s"), csv.Whole("unit"), csv.Whole("neighbor"), csv.Number("current_a"));

    internal void Write(CsvWriter csv)
    {
        csv.Number(TimeS, Decimals.Periods);
        csv.Number(Unit);
        csv.Number(Neighbor);
        csv.Number(CurrentA, Decimals.Amps);
        csv.EndRow();
    }
}

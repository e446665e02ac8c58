namespace Eas.Runs;

/// <summary>A row of law.csv: what a law of the user's own asked for at one end of a link.</summary>
/// <param name="TimeS">The start of the period that it answers.</param>
/// <param name="Heard">Whether that period's report had come. If not, the law saw the last one, carried forward.</param>
/// <param name="AskedN">Null if the law was not called, because the unit had not been heard for too long.</param>
/// <param name="SentN">What went out by radio; null if the answer came too late, or the run had ended.</param>
public sealed record LawForce(double TimeS, int Unit, int Neighbor, bool Heard, double? AskedN, double? SentN)
{
    internal static readonly string[] Columns = ["time_s", "unit", "neighbor", "heard", "asked_n", "sent_n"];

    internal static LawForce Read(CsvReader csv) => new(
        csv.Number("time_s"), csv.Whole("unit"), csv.Whole("neighbor"), csv.Whole("heard") != 0, csv.OptionalNumber("asked_n"),
        csv.OptionalNumber("sent_n"));

    internal void Write(CsvWriter csv)
    {
        csv.Number(TimeS, Decimals.Periods);
        csv.Number(Unit);
        csv.Number(Neighbor);
        csv.Number(Heard ? 1 : 0);
        csv.Significant(AskedN, 9);
        csv.Number(SentN, 6);
        csv.EndRow();
    }
}

namespace Eas.Runs;

/// <summary>A row of law-log.csv: a value that a law of the user's own logged for a unit.</summary>
/// <param name="Value">Null for one that was not finite.</param>
public sealed record LawValue(double TimeS, int Unit, string Name, double? Value)
{
    /// <summary>Each name gets a plot in the report.</summary>
    public const int MostNames = 24;

    internal static readonly string[] Columns = ["time_s", "unit", "name", "value"];

    internal static LawValue Read(CsvReader csv) =>
        new(csv.Number("time_s"), csv.Whole("unit"), csv.Text("name"), csv.OptionalNumber("value"));

    internal void Write(CsvWriter csv)
    {
        csv.Number(TimeS, Decimals.Periods);
        csv.Number(Unit);
        csv.Text(Name);
        csv.Significant(Value, 12);
        csv.EndRow();
    }
}

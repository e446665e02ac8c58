namespace Eas.Runs;

/// <summary>Writes a time and a value per unit. Values come left to right, and columns stand in order of unit number.</summary>
internal sealed class UnitSeriesWriter : IDisposable
{
    private readonly CsvWriter csv;
    private readonly int[] placeOfColumn;
    private readonly int timeDecimals;
    private readonly int valueDecimals;

    public UnitSeriesWriter(string path, IReadOnlyList<int> units, Func<int, string> column, int timeDecimals, int valueDecimals)
    {
        csv = new CsvWriter(path, ["time_s", .. units.Order().Select(column)]);
        placeOfColumn = [.. Enumerable.Range(0, units.Count).OrderBy(place => units[place])];
        this.timeDecimals = timeDecimals;
        this.valueDecimals = valueDecimals;
    }

    public void Write(double timeS, ReadOnlySpan<double> leftToRight)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(leftToRight.Length, placeOfColumn.Length);
        csv.Number(timeS, timeDecimals);
        foreach (int place in placeOfColumn)
        {
            csv.Number(leftToRight[place], valueDecimals);
        }

        csv.EndRow();
    }

    public void Flush() => csv.Flush();

    public void Dispose() => csv.Dispose();
}

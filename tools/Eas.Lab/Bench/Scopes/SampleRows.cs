using Eas.Files;
using MathNet.Numerics;

namespace Eas.Bench.Scopes;

/// <summary>Reads the chosen channels from the rows of an export.</summary>
internal sealed class SampleRows(string path, ScopeLayout layout, Channel current, Channel? reference)
{
    // Keysight writes 9.9E+37, and Tektronix inf, for a point beyond the screen.
    private const double OffScreen = 1e30;

    // Times of three digits are off by up to this share of the largest.
    private const double CoarsestRounding = 0.006;

    private readonly Range[] cells = new Range[CsvDialect.MostColumns];
    private int cellCount;
    private int lineNumber;
    private int firstPointLine;
    private int firstCommaLine;
    private int firstRepeatLine;

    /// <summary>The values are as the file has them, not yet scaled.</summary>
    public Waveform Read(IEnumerable<TextLine> lines)
    {
        (SampleColumn timeColumn, SampleColumn values, SampleColumn? volts) = (new(), new(), reference is null ? null : new());
        (int rows, double latest) = (0, double.NegativeInfinity);
        foreach ((int number, string line) in lines)
        {
            lineNumber = number;
            if (number < layout.FirstDataLine || (cellCount = layout.Dialect.Split(line, cells)) == 0)
            {
                continue;
            }

            if (cellCount > layout.Width)
            {
                throw Error($"{cellCount} cells, but the file has {layout.Width} columns. If commas are both separator and decimal mark, "
                    + "save the file with semicolons or decimal points.");
            }

            double time = Time(line, current, rows);
            double value = Number(line, current.Column);
            double command = reference is null ? 0 : Number(line, reference.Column);
            if (reference is not null && Math.Abs(Time(line, reference, rows) - time) > 1e-6)
            {
                throw Error("the current and the reference have different times. Export both from one acquisition.");
            }

            rows++;
            if (!double.IsNaN(time + value + command))
            {
                CheckOrder(latest, time);
                latest = time;
                timeColumn.Add(time);
                values.Add(value);
                volts?.Add(command);
            }
        }

        double[] times = timeColumn.Drain();
        List<string> notes = rows > times.Length ? [$"Rows left out for an empty cell: {rows - times.Length}."] : [];
        if (firstRepeatLine > 0)
        {
            SpaceEvenly(times);
            notes.Add("The file's times are rounded so far that they repeat. The samples were taken as evenly spaced.");
        }

        return new Waveform(times, values.Drain(), volts?.Drain()) { Notes = notes };
    }

    private double Time(ReadOnlySpan<char> line, Channel channel, int row) =>
        channel.StartS + (channel.StepS * (channel.TimeColumn is { } column ? Number(line, column) : row));

    /// <summary>NaN for an empty cell, which Keysight's scopes leave at the ends of a record.</summary>
    private double Number(ReadOnlySpan<char> line, int column)
    {
        ReadOnlySpan<char> cell = column < cellCount ? CsvDialect.Cell(line, cells[column]) : [];
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        bool parsed = CsvDialect.TryNumber(cell, out double value);
        if (parsed ? Math.Abs(value) > OffScreen : cell.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            throw Error($"\"{cell}\" marks a point beyond the scope's range. Choose more volts per division, and capture again.");
        }

        if (!parsed)
        {
            throw Error($"\"{cell[..Math.Min(cell.Length, 40)]}\" in column {column + 1} is not a number. Correct or delete the line.");
        }

        firstPointLine = firstPointLine == 0 && cell.Contains('.') ? lineNumber : firstPointLine;
        firstCommaLine = firstCommaLine == 0 && cell.Contains(',') ? lineNumber : firstCommaLine;
        return firstPointLine == 0 || firstCommaLine == 0
            ? value
            : throw Error($"\"{cell}\" is ambiguous: line {firstPointLine} has a point in a number and line {firstCommaLine} a comma. "
                + "Save the file with one decimal mark and no thousands separators.");
    }

    private void CheckOrder(double before, double time)
    {
        if (time < before)
        {
            throw Error(Invariant($"time goes back from {before:g6} to {time:g6} s. Export one sweep, with time in the first column."));
        }

        firstRepeatLine = firstRepeatLine == 0 && time == before ? lineNumber : firstRepeatLine;
    }

    /// <summary>Older Rigol scopes, and spreadsheets, keep three digits of each time.</summary>
    private void SpaceEvenly(double[] times)
    {
        (double start, double step) = Fit.Line(Generate.LinearRange(0, times.Length - 1), times);
        double tolerance = CoarsestRounding * Math.Max(Math.Abs(times[0]), Math.Abs(times[^1]));
        for (int i = 0; i < times.Length; i++)
        {
            if (times[0] == times[^1] || Math.Abs(start + (step * i) - times[i]) > Math.Max(tolerance, step))
            {
                lineNumber = firstRepeatLine;
                throw Error("the time repeats, and the rows are not evenly spaced. "
                    + "Export again with more digits, and with time in the first column.");
            }

            times[i] = start + (step * i);
        }
    }

    private InputException Error(string problem) => new($"{path}, line {lineNumber}: {problem}");
}

using Eas.Files;

namespace Eas.Bench.Scopes;

/// <summary>Reads the chosen channels from the rows of an export.</summary>
internal sealed class SampleRows(string path, ScopeLayout layout, Channel current, Channel? reference) : IDisposable
{
    // Keysight writes 9.9E+37, and Tektronix inf, for a point beyond the screen.
    private const double OffScreen = 1e30;

    // Times of three digits are off by up to this share of the largest.
    private const double CoarsestRounding = 0.006;

    private readonly Range[] cells = new Range[CsvDialect.MostColumns];
    private readonly UnitColumn?[] units = [.. Enumerable.Range(0, layout.Width).Select(layout.UnitsOf)];
    private readonly SplitTime? split = current.Axis is { Column: { } last, IsTimeOfDay: false } ? layout.SplitTimeOf(last) : null;
    private SampleColumn times = new();
    private double lowest = double.PositiveInfinity;
    private double highest = double.NegativeInfinity;
    private int cellCount;
    private int lineNumber;
    private int firstPointLine;
    private int firstCommaLine;
    private int firstRepeatLine;

    public SampleColumn Values { get; } = new();

    public SampleColumn? Volts { get; } = reference is null ? null : new();

    /// <summary>From the current's lowest number to its highest.</summary>
    public double Span => highest - lowest;

    /// <summary>Whether no cell of the current has a decimal mark or an exponent.</summary>
    public bool AllWhole { get; private set; } = true;

    public void Dispose()
    {
        times.Dispose();
        Values.Dispose();
        Volts?.Dispose();
    }

    /// <summary>The values are as the file has them, not yet scaled. The capture takes over the columns.</summary>
    public Recording Read(IEnumerable<TextLine> lines)
    {
        (int rows, double latest) = (0, double.NegativeInfinity);
        foreach ((int number, string line) in lines)
        {
            lineNumber = number;
            if (number < layout.FirstDataLine || layout.Dialect.IsComment(line) || (cellCount = layout.Dialect.Split(line, cells)) == 0)
            {
                continue;
            }

            if (cellCount > layout.Width)
            {
                throw Error($"{cellCount} cells, but the file has {layout.Width} columns. If commas are both separator and decimal mark, "
                    + "save the file with semicolons or decimal points.");
            }

            double time = Time(line, current, rows);
            time = split?.Next(CoarseTime(line), time) ?? time;
            double value = Number(line, current.Column);
            double command = reference is null ? 0 : Number(line, reference.Column);
            if (reference is not null && reference.Axis != current.Axis && Math.Abs(Time(line, reference, rows) - time) > 1e-6)
            {
                throw Error("the current and the reference have different times. Export both from one acquisition.");
            }

            rows++;
            if (!double.IsNaN(time + value + command))
            {
                CheckOrder(latest, time);
                latest = time;
                times.Add(current.Axis.EvenStepS is { } stepS ? (rows - 1) * stepS : time);
                Values.Add(value);
                Volts?.Add(command);
                (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
                AllWhole = AllWhole && !line.AsSpan(cells[current.Column]).ContainsAny(".,eE");
            }
            else if (IsProse(line))
            {
                throw Error("the line is not a sample. Delete it, or start it with # to make it a comment.");
            }
        }

        List<string> notes = rows > times.Count ? [$"Rows left out for an empty cell: {rows - times.Count}."] : [];
        if (firstRepeatLine > 0 && current.Axis.EvenStepS is null)
        {
            SpaceEvenly();
            notes.Add("The file's times are rounded so far that they repeat. The samples were taken as evenly spaced.");
        }

        return new Recording(times, Values, Volts) { About = new Waveform([], []) { Notes = notes } };
    }

    private double Time(ReadOnlySpan<char> line, Channel channel, int row) => channel.Axis switch
    {
        { Column: { } column, IsTimeOfDay: true } axis => SplitTime.Elapsed(axis.StartS + TimeOfDay(line, column)),
        var axis => axis.StartS + (axis.StepS * (axis.Column is { } column ? Number(line, column) : row)),
    };

    // A row with an empty cell still takes its time. A remark that lacks the cell must not.
    private bool IsProse(string line) => !cells.Take(cellCount).Select(range => CsvDialect.Cell(line, range).ToString())
        .Any(cell => CsvDialect.IsNumber(cell) || (current.Axis.IsTimeOfDay && CsvDialect.TryTimeOfDay(cell, out _)));

    private double CoarseTime(ReadOnlySpan<char> line)
    {
        double seconds = 0;
        foreach ((int column, double? unitS) in split!.Coarser)
        {
            seconds += unitS is { } unit ? unit * Math.Floor(Number(line, column)) : Math.Floor(TimeOfDay(line, column));
        }

        return seconds;
    }

    private double TimeOfDay(ReadOnlySpan<char> line, int column) =>
        column < cellCount && CsvDialect.TryTimeOfDay(line[cells[column]], out double seconds)
            ? seconds
            : throw Error($"column {column + 1} holds no time of day. Correct or delete the line.");

    /// <summary>NaN for an empty cell, which Keysight's scopes leave at the ends of a record.</summary>
    private double Number(ReadOnlySpan<char> line, int column)
    {
        ReadOnlySpan<char> cell = column < cellCount ? CsvDialect.Cell(line, cells[column]) : [];
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        bool parsed = CsvDialect.TryNumber(cell, out double value);
        if (parsed ? Math.Abs(value) > OffScreen : CsvDialect.IsOverRange(cell))
        {
            throw Error($"\"{cell}\" marks a point beyond the screen: the trace left the scope's range. "
                + "Choose more volts per division, and capture again.");
        }

        if (!parsed)
        {
            throw Error($"\"{cell[..Math.Min(cell.Length, 40)]}\" in column {column + 1} is not a number. Correct or delete the line.");
        }

        firstPointLine = firstPointLine == 0 && cell.Contains('.') ? lineNumber : firstPointLine;
        firstCommaLine = firstCommaLine == 0 && cell.Contains(',') ? lineNumber : firstCommaLine;
        return firstPointLine == 0 || firstCommaLine == 0
            ? units[column] is { } beside ? value * Factor(line, beside) : value
            : throw Error($"\"{cell}\" is ambiguous: line {firstPointLine} has a point in a number and line {firstCommaLine} a comma. "
                + "Save the file with one decimal mark and no thousands separators.");
    }

    private double Factor(ReadOnlySpan<char> line, UnitColumn beside)
    {
        ReadOnlySpan<char> cell = beside.Column < cellCount ? CsvDialect.Cell(line, cells[beside.Column]) : [];
        return beside.Factor(cell) ?? throw Error(
            $"the unit in column {beside.Column + 1} changes from \"{beside.Text}\" to \"{cell}\". Correct or delete the line.");
    }

    private void CheckOrder(double before, double time)
    {
        if (time < before)
        {
            throw Error(Invariant($"time goes back from {before:g6} to {time:g6} s. Export one sweep, with time in the first column. ")
                + "If the file has no times, title its columns CH1, CH2 and give --sample-rate.");
        }

        firstRepeatLine = firstRepeatLine == 0 && time == before ? lineNumber : firstRepeatLine;
    }

    /// <summary>Older Rigol scopes, and spreadsheets, keep three digits of each time.</summary>
    private void SpaceEvenly()
    {
        using SampleColumn rounded = times;
        times = new SampleColumn();
        (double count, double middle, double sum, double moment) = (rounded.Count, (rounded.Count - 1) / 2.0, 0, 0);
        double first = rounded[0];
        for (int i = 0; i < rounded.Count; i++)
        {
            sum += rounded[i] - first;
            moment += (i - middle) * (rounded[i] - first);
        }

        // The least-squares line through the times.
        double step = 12 * moment / (count * ((count * count) - 1));
        double start = first + (sum / count) - (step * middle);
        double tolerance = CoarsestRounding * Math.Max(Math.Abs(first), Math.Abs(rounded[rounded.Count - 1]));
        for (int i = 0; i < rounded.Count; i++)
        {
            if (step <= 0 || Math.Abs(start + (step * i) - rounded[i]) > Math.Max(tolerance, step))
            {
                lineNumber = firstRepeatLine;
                throw Error("the time repeats, and the rows are not evenly spaced. "
                    + "Export again with more digits, and with time in the first column.");
            }

            times.Add(start + (step * i));
        }
    }

    private InputException Error(string problem) => new($"{path}, line {lineNumber}: {problem}");
}

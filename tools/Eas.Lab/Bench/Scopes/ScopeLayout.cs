using Eas.Files;

namespace Eas.Bench.Scopes;

/// <summary>Finds from a file's first lines where its samples start and what its columns hold.</summary>
internal sealed class ScopeLayout
{
    public const int HeadLines = 300;

    // Tektronix's TDS and TBS put a preamble in three columns beside the samples, and repeat the block for each channel.
    private const int PreambleColumns = 3;
    private const int BlockColumns = 6;

    private readonly string path;
    private readonly List<(int Line, string[] Cells)> head;
    private readonly int margin;
    private readonly int firstData;

    /// <param name="lines">The first <see cref="HeadLines"/> that are not blank.</param>
    public ScopeLayout(string path, IReadOnlyList<TextLine> lines)
    {
        this.path = path;
        Dialect = CsvDialect.Detect([.. lines.TakeLast(20).Select(line => line.Text)]);
        head = [.. lines.Select(line => (line.Number, Dialect.Split(line.Text))).Where(row => row.Item2.Length > 0)];
        margin = head.Count == 0 ? 0 : head.TakeLast(3).Max(row => row.Cells.TakeWhile(cell => cell.Length == 0).Count());
        int fewestCells = head.Any(row => Setting(row.Cells, "tInc") is not null) ? 1 : 2;
        firstData = head.FindIndex(row => row.Cells.Length >= margin + fewestCells && CsvDialect.IsNumber(row.Cells[margin]));
        if (firstData < 0)
        {
            throw new InputException($"{path}: no row of a time and a value is in the first {HeadLines} lines. "
                + "Export the waveform as CSV, with times.");
        }

        Channels = FindChannels();
    }

    public CsvDialect Dialect { get; }

    /// <summary>Counted from 1.</summary>
    public int FirstDataLine => head[firstData].Line;

    /// <summary>The most cells that a row of samples may have.</summary>
    public int Width { get; private set; }

    public IReadOnlyList<Channel> Channels { get; }

    private static string At(string[] cells, int column) => cells.ElementAtOrDefault(column) ?? "";

    private static bool Is(string cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Rigol's MSO5000 and DHO put "t0 = -2e+00" and "tInc = 2e-06s" among the titles.</summary>
    private static double? Setting(string[] cells, string key) => cells
        .Select(cell => cell.Split('=', StringSplitOptions.TrimEntries))
        .Select(parts => parts is [string name, string text] && Is(name, key) && CsvDialect.TryNumber(text.TrimEnd('s'), out double value)
            ? value
            : (double?)null)
        .FirstOrDefault(value => value is not null);

    /// <summary>The rows of titles and of units above the samples. Either may be missing, and is empty then.</summary>
    private (string[] Titles, string[] Units) FindHeader()
    {
        string[][] above = [.. head.Take(firstData).Select(row => row.Cells).Where(cells => cells.Length > margin + 1).Reverse(), [], []];
        (string[] lower, string[] upper) = (above[0], above[1]);
        if (lower.Length > 0
            && lower.Skip(margin + 1).All(cell => cell.Any(".,".Contains) && cell.Any(char.IsDigit) && cell.Count(char.IsLetter) < 2))
        {
            int line = head.First(row => row.Cells == lower).Line;
            throw new InputException(
                $"{path}, line {line}: \"{lower[margin]}\" in column {margin + 1} is not a number. Correct or delete the line.");
        }

        bool IsUnit(string cell) => ColumnTitle.UnitOf(cell) is not null;
        bool namesAxis = upper.Any(cell =>
            Is(cell, "Source") || cell.StartsWith("X(", StringComparison.Ordinal) || ColumnTitle.Parse(cell, "").IsTime);
        string corner = At(lower, margin);
        bool startsWithUnit = ColumnTitle.UnitOf(corner)?.Unit == 's' || Is(corner, "Sequence") || Is(corner, "Counter");
        if ((startsWithUnit && (namesAxis || At(upper, margin).Length == 0) && upper.Length > 0)
            || (namesAxis && !Is(At(upper, 0), "Horizontal Units") && upper.Length == lower.Length && lower.Any(IsUnit)))
        {
            return (upper, lower);
        }

        return startsWithUnit ? (lower.Skip(margin + 1).All(IsUnit) ? [] : lower, lower) : (lower, []);
    }

    private Channel[] FindChannels()
    {
        (string[] titles, string[] units) = FindHeader();
        Width = Math.Max(titles.Length, units.Length);
        bool bare = Width == 0;
        int filled = head.Skip(firstData).Max(row => row.Cells.Length);
        Width = bare ? head.Skip(firstData).CountBy(row => row.Cells.Length).MaxBy(group => group.Value).Key : Width;
        ColumnTitle Title(int column) => ColumnTitle.Parse(At(titles, column), At(units, column));
        int[] columns = [.. Enumerable.Range(margin, Math.Min(filled, Width) - margin)
            .Where(column => 2 * head.Skip(firstData).Count(row => CsvDialect.IsNumber(At(row.Cells, column))) >= head.Count - firstData)];
        int[] timeColumns = bare && margin == PreambleColumns && Width > BlockColumns + margin
            ? [.. columns.Where(column => column % BlockColumns == margin)]
            : [.. columns.Where(column => Title(column).IsTime)];

        (double StartS, double StepS)? clock = FindClock(titles, units);
        if (timeColumns.Length == 0 && Setting(titles, "tInc") is null)
        {
            timeColumns = [margin];
        }

        if (clock is null && timeColumns is [int only] && (Title(only).IsIndex || ColumnTitle.Parse(At(units, only), "").IsIndex))
        {
            throw new InputException($"{path}, line {FirstDataLine}: the samples are counted, but no Start and Increment give their times. "
                + "Export again with the header, or with a time column.");
        }

        int[] valueColumns = [.. columns.Where(column => !timeColumns.Contains(column) && !Title(column).IsIndex)];
        Channel[] channels = [.. valueColumns.Select((column, place) =>
        {
            int? time = timeColumns.Length == 0 ? null : timeColumns.LastOrDefault(other => other < column, timeColumns[0]);
            string name = At(titles, column) is { Length: > 0 } given
                ? given
                : Listed("Source", place, valueColumns.Length) ?? $"CH{place + 1}";
            string unit = ColumnTitle.UnitOf(At(units, column)) is null
                ? Listed("Vertical Units", place, valueColumns.Length) ?? ""
                : units[column];
            (double startS, double stepS) = time is { } axis && (clock is null || Title(axis).Unit == 's')
                ? (0, Title(axis).Factor)
                : clock!.Value;
            return new Channel(ColumnTitle.Parse(name, unit), column, time, startS, stepS);
        })];
        return channels.Length > 0 ? channels : throw new InputException($"{path}, line {FirstDataLine}: there are times, but no values.");
    }

    /// <summary>The time of sample 0 and the step, in Rigol's layouts without a time column.</summary>
    private (double StartS, double StepS)? FindClock(string[] titles, string[] units)
    {
        double? Under(string title) =>
            CsvDialect.TryNumber(At(units, Array.FindIndex(titles, cell => Is(cell, title))), out double value) ? value : null;

        return (Under("Increment") ?? Setting(titles, "tInc")) switch
        {
            null => null,
            double step and > 0 and < 1e6 =>
                ((Under("Start") ?? Setting(titles, "t0")) is double start and > -1e9 and < 1e9 ? start : 0, step),
            _ => throw new InputException($"{path}, above line {FirstDataLine}: the time increment must be a positive number of seconds."),
        };
    }

    /// <summary>A channel's entry in a preamble row such as "Vertical Units,V,A" or "Vertical Units,CH1:V CH2:V".</summary>
    private string? Listed(string key, int place, int channels)
    {
        string[] cells = head.Select(row => row.Cells).FirstOrDefault(cells => Is(cells[0], key)) ?? [];
        string[] entries = [.. cells
            .Where((cell, column) => margin == PreambleColumns ? column % BlockColumns == 1 : !Is(cell, key))
            .SelectMany(cell => cell.Replace(": ", ":").Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(entry => entry[(entry.IndexOf(':') + 1)..])];
        return entries.Length == channels ? entries[place] : null;
    }
}

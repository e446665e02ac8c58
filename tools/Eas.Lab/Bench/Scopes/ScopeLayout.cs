using Eas.Files;
using static Eas.Bench.Scopes.ScopeHead;

namespace Eas.Bench.Scopes;

/// <summary>Finds from a file's first lines which columns hold times, which hold channels, and which neither.</summary>
internal sealed class ScopeLayout
{
    public const int HeadLines = 300;

    private const double RateTolerance = 0.02;

    private readonly string path;
    private readonly ScopeHead head;
    private readonly double? givenStepS;
    private readonly Dictionary<int, double[]> numbers;
    private readonly ColumnTitle[] titles;
    private readonly Dictionary<int, UnitColumn> unitColumns = [];

    /// <param name="lines">The first <see cref="HeadLines"/> that are not blank.</param>
    /// <param name="sampleRateHz">As the user gave it.</param>
    public ScopeLayout(string path, IReadOnlyList<TextLine> lines, double? sampleRateHz)
    {
        (this.path, head) = (path, new ScopeHead(path, lines));
        givenStepS = sampleRateHz is null or (> 0 and < double.PositiveInfinity)
            ? 1 / sampleRateHz
            : throw new InputException("--sample-rate: must be a positive number of samples a second.");
        Width = Math.Max(head.Titles.Length, head.Units.Length) is > 0 and var titled
            ? titled
            : head.Samples.CountBy(cells => cells.Length).MaxBy(group => group.Value).Key;
        titles = [.. Enumerable.Range(0, Width).Select(column => Title(At(head.Titles, column), At(head.Units, column)))];
        numbers = Enumerable.Range(0, Width).Skip(head.Margin)
            .Where(column => 2 * head.Samples.Count(cells => CsvDialect.IsNumber(At(cells, column))) >= head.Samples.Length)
            .Where(column => !titles[column].IsDate)
            .ToDictionary(column => column, column => head.Samples
                .Select(cells => CsvDialect.TryNumber(At(cells, column), out double value) ? value : double.NaN)
                .Where(double.IsFinite).ToArray());
        foreach (UnitColumn units in Enumerable.Range(0, Width).Select(column => UnitColumn.At(head, column)).OfType<UnitColumn>())
        {
            Attach(units);
        }

        Channels = FindChannels();
    }

    public CsvDialect Dialect => head.Dialect;

    /// <summary>Counted from 1.</summary>
    public int FirstDataLine => head.FirstDataLine;

    /// <summary>The most cells that a row of samples may have.</summary>
    public int Width { get; }

    public IReadOnlyList<Channel> Channels { get; }

    public List<string> Notes { get; } = [];

    /// <summary>Null if that column's unit does not stand in each row.</summary>
    public UnitColumn? UnitsOf(int column) => unitColumns.GetValueOrDefault(column);

    /// <summary>Null if no coarser part of a time stands just before that column of times.</summary>
    public SplitTime? SplitTimeOf(int column)
    {
        List<(int Column, double? UnitS)> parts = [];
        for (int before = column - 1; before >= 0 && parts is not [(_, null), ..]; before--)
        {
            if (CsvDialect.TryTimeOfDay(At(head.Samples[0], before), out _))
            {
                parts.Insert(0, (before, null));
            }
            else if (numbers.ContainsKey(before) && titles[before].IsTime && titles[before].Factor > titles[before + 1].Factor)
            {
                parts.Insert(0, (before, titles[before].Factor));
            }
            else
            {
                break;
            }
        }

        return parts.Count > 0 ? new SplitTime(parts) : null;
    }

    // Units follow their numbers. They may also go before them, where the numbers on the left cannot have such a unit.
    private void Attach(UnitColumn units)
    {
        (char unit, double factor) = units.Unit;
        bool Takes(int column) => numbers.ContainsKey(column) && !unitColumns.ContainsKey(column) && !titles[column].IsIndex
            && (unit == 's' ? !IsNamedChannel(column) : unit == ColumnTitle.Foreign || !titles[column].IsTime);
        int owner = Takes(units.Column - 1) ? units.Column - 1 : units.Column + 1;
        if (Takes(owner))
        {
            titles[owner] = titles[owner].Unit is null || (titles[owner].Unit, titles[owner].Factor) == (unit, factor)
                ? titles[owner] with { Unit = unit, Factor = factor }
                : throw Error($"the column \"{titles[owner].Text}\" has the unit \"{units.Text}\" beside it. Delete the wrong one.");
            unitColumns[owner] = units;
        }
    }

    private ColumnTitle Title(string text, string unit) => ColumnTitle.Parse(
        text, unit, text.Length > 1 && head.Titles.Contains($"{text[..^1]}B", StringComparer.OrdinalIgnoreCase));

    private IEnumerable<double> Steps(int column) => numbers[column].Skip(1).Zip(numbers[column], (later, earlier) => later - earlier);

    private bool Counts(int column) => numbers[column].Length >= TellingRows && Steps(column).All(step => step == 1);

    private bool Rises(int column) => numbers[column].Length > 1 && Steps(column).All(step => step >= 0) && Steps(column).Sum() > 0;

    private bool IsNamedChannel(int column) => titles[column].Unit is 'V' or 'A' || titles[column].Number is not null;

    private bool IsIndex(int column) => titles[column].IsIndex || ColumnTitle.Parse(At(head.Units, column), "").IsIndex
        || (Counts(column) && !titles[column].IsTime && !IsNamedChannel(column));

    private Channel[] FindChannels()
    {
        int[] indices = [.. numbers.Keys.Where(IsIndex)];
        int[] timeColumns = FindTimeColumns([.. numbers.Keys.Except(indices)], counted: indices.Length > 0);
        int[] valueColumns = [.. numbers.Keys.Except(indices).Except(timeColumns)];
        if (valueColumns.Length == 0)
        {
            throw Error("there are times, but no values.");
        }

        TimeAxis? common = timeColumns.Length == 0 ? AxisWithoutTimes(indices) : null;
        bool alike = valueColumns.Length > 1 && valueColumns.DistinctBy(column => titles[column].Name).Count() == 1;
        return [.. valueColumns.Select((column, place) =>
        {
            string unit = ColumnTitle.UnitOf(At(head.Units, column)) is null
                ? head.Settings.Unit(place, valueColumns.Length) ?? ""
                : head.Units[column];
            string listed = head.Settings.Name(place, valueColumns.Length) ?? $"CH{place + 1}";
            ColumnTitle title = Title(titles[column].Text is { Length: > 0 } given ? given : listed, unit);
            title = UnitsOf(column)?.Unit is var (beside, factor) ? title with { Unit = beside, Factor = factor } : title;
            TimeAxis axis = common ?? AxisOf(timeColumns.LastOrDefault(other => other < column, timeColumns[0]));
            return new Channel(
                alike ? title with { Name = Title(listed, "").Name } : title, column, axis,
                head.Settings.PerDivision(place, valueColumns.Length));
        })];
    }

    private int[] FindTimeColumns(int[] columns, bool counted)
    {
        int[] found = [.. columns.Where(column => titles[column].IsTime)];
        if (found.Length == 0 && columns is [int first, _, ..] && !IsNamedChannel(first))
        {
            // An untitled first column is the time, unless it goes up and down. Where the times can come from elsewhere, it must rise.
            bool otherTimes = counted || givenStepS is not null || head.Settings.StepS is not null || TimeOfDayColumn() is not null;
            bool beside = head.Margin == PreambleColumns;
            found = beside ? [.. columns.Where(column => column % BlockColumns == PreambleColumns)]
                : (otherTimes ? Rises(first) : Steps(first).Count(step => step < 0) <= 2) ? [first]
                : [];
        }

        // Some programs repeat the time before each channel.
        return [.. columns.Where(column => found.Contains(column) || (found is [int time, ..] && column > time + 1 && column < columns[^1]
            && !IsNamedChannel(column) && Rises(time) && numbers[column].SequenceEqual(numbers[time])))];
    }

    private TimeAxis AxisOf(int column)
    {
        double stepInFile = Steps(column).DefaultIfEmpty().Average();
        bool resolved = numbers[column].Length >= TellingRows && Steps(column).All(step => step > 0);
        bool Agrees(double factor, double stepS) => !resolved || Math.Abs((stepInFile * factor / stepS) - 1) <= RateTolerance;
        if (titles[column].Unit == 's')
        {
            double factor = titles[column].Factor;
            return givenStepS is not { } stepS || Agrees(factor, stepS)
                ? new TimeAxis(column, 0, factor)
                : throw Error(Invariant($"its times give {1 / (stepInFile * factor):g6} samples a second. Leave out --sample-rate."));
        }

        if (givenStepS is not null)
        {
            return new TimeAxis(column, 0, 1) { EvenStepS = givenStepS };
        }

        if (titles[column].Unit == ColumnTitle.Foreign || At(head.Units, column).Length > 0)
        {
            throw Error($"the column \"{$"{titles[column].Text} {At(head.Units, column)}".Trim()}\" is in no known unit of time. "
                + "Give the samples a second with --sample-rate. If the file holds a spectrum, export the waveform.");
        }

        if (head.Settings.StepS is { } && Steps(column).Any() && Steps(column).All(step => step == 1) && head.Settings.TimeUnit.Length == 0)
        {
            return AxisWithoutTimes([column]);
        }

        // A header's rate may be that of the converter and not of the file, so only a factor that looks like a unit raises a doubt.
        double listed = ColumnTitle.UnitOf(head.Settings.TimeUnit)?.Factor ?? 1;
        return head.Settings.TimeUnit.Length == 0 && resolved && head.Settings.StepS is { } headerS
            && (Agrees(1e-3, headerS) || Agrees(1e-6, headerS) || Agrees(1e-9, headerS))
            ? throw Error(Invariant($"the times have no unit and go up by {stepInFile:g6}, but the header's step is {headerS:g6} s. ")
                + "Give the samples a second with --sample-rate.")
            : new TimeAxis(column, 0, listed);
    }

    private TimeAxis AxisWithoutTimes(int[] indices)
    {
        int? index = indices.Where(Rises).Cast<int?>().FirstOrDefault();
        if (givenStepS is { } givenS)
        {
            if (head.Settings.StepS is { } otherS && Math.Abs((otherS / givenS) - 1) > RateTolerance)
            {
                Notes.Add(Invariant($"--sample-rate was used in place of the header's {1 / otherS:g6} samples a second."));
            }

            return new TimeAxis(index, 0, givenS);
        }

        if (head.Settings.StepS is { } stepS)
        {
            return stepS is > 0 and < 1e6
                ? new TimeAxis(index, head.Settings.StartS is double startS and > -1e9 and < 1e9 ? startS : 0, stepS)
                : throw Error("the header's time increment must be a positive number of seconds. Correct it, or give --sample-rate.");
        }

        if (TimeOfDayColumn() is { } column && CsvDialect.TryTimeOfDay(At(head.Samples[0], column), out double firstS))
        {
            return new TimeAxis(column, -firstS, 1) { IsTimeOfDay = true };
        }

        throw Error((indices.Length > 0 ? "the samples are counted, but nothing gives their times. " : "the file has no times. ")
            + "Give the sample rate with --sample-rate, in samples a second, or title a column of times like \"time (ms)\".");
    }

    /// <summary>A column of times of day that are fine enough to tell each row from the last.</summary>
    private int? TimeOfDayColumn() => Enumerable.Range(0, Width).Cast<int?>().FirstOrDefault(column => head.Samples
        .Select(cells => CsvDialect.TryTimeOfDay(At(cells, column!.Value), out double seconds) ? seconds : 0)
        .Distinct().Count() > Math.Max(1, head.Samples.Length * 0.9));

    private InputException Error(string problem) => new($"{path}, line {FirstDataLine}: {problem}");
}

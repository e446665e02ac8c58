namespace Eas.Bench;

/// <summary>
/// What a <see cref="Waveform"/> holds, but of any length in a fixed amount of memory. The parts and averages that are made of
/// a recording last until it is disposed of.
/// </summary>
public sealed record Recording : IDisposable
{
    private readonly List<SampleColumn> owned = [];

    internal Recording(SampleColumn times, SampleColumn currents, SampleColumn? commands) =>
        (Times, Currents, Commands, Count) = (Own(times), Own(currents), commands is null ? null : Own(commands), times.Count);

    public int Count { get; private init; }

    /// <summary>The origin, source, notes and the rest, without samples.</summary>
    internal Waveform About { get; init; } = new([], []);

    internal bool HasCommand => Commands is not null;

    internal double StartS => TimeS(0);

    internal double EndS => TimeS(Count - 1);

    internal double DurationS => Count < 2 ? 0 : EndS - StartS;

    internal double MeanRateHz => (Count - 1) / DurationS;

    /// <summary>Whether the first samples are evenly spaced, as a scope's are and a unit's are not.</summary>
    internal bool StartsEvenly =>
        Enumerable.Range(1, Math.Min(Count - 1, 100)).All(n => Math.Abs(((TimeS(n) - TimeS(n - 1)) * MeanRateHz) - 1) < 0.05);

    internal IEnumerable<double> CurrentsA => Enumerable.Range(0, Count).Select(CurrentA);

    private SampleColumn Times { get; init; }

    private SampleColumn Currents { get; init; }

    private SampleColumn? Commands { get; init; }

    private int First { get; init; }

    public void Dispose() => owned.ForEach(column => column.Dispose());

    internal static Recording Of(Waveform waveform) => new(
        SampleColumn.InMemory(waveform.TimeS), SampleColumn.InMemory(waveform.CurrentA),
        waveform.CommandV is null ? null : SampleColumn.InMemory(waveform.CommandV))
    {
        About = waveform with { TimeS = [], CurrentA = [], CommandV = null },
    };

    internal Waveform ToWaveform()
    {
        double[] All(Func<int, double> value) => [.. Enumerable.Range(0, Count).Select(value)];
        return About with { TimeS = All(TimeS), CurrentA = All(CurrentA), CommandV = HasCommand ? All(CommandV) : null };
    }

    internal double TimeS(int n) => Times[First + n];

    internal double CurrentA(int n) => Currents[First + n];

    internal double CommandV(int n) => Commands![First + n];

    /// <summary>The first sample at or after a time.</summary>
    internal int IndexOf(double timeS) => Math.Clamp(Times.IndexOf(timeS) - First, 0, Count);

    internal Recording Part(int first, int end) => this with { First = First + first, Count = end - first };

    /// <summary>The samples from one time to another.</summary>
    internal Recording Between(double fromS, double toS) => Part(IndexOf(fromS), IndexOf(Math.BitIncrement(Math.Max(fromS, toS))));

    /// <summary>Averages runs of neighbours, which keeps their gain in noise and stops ripple from aliasing.</summary>
    internal Recording AveragedTo(double lowestRateHz)
    {
        // The median step, since a run must be short even where the mean rate is lowered by a hole.
        double[] steps = [.. Enumerable.Range(1, Math.Min(Count - 1, 1001)).Select(i => TimeS(i) - TimeS(i - 1)).Order()];
        (double widthS, double stepS) = (1 / lowestRateHz, steps[steps.Length / 2]);
        if (stepS > widthS / 2)
        {
            return this;
        }

        (SampleColumn times, SampleColumn currents) = (Own(Times.Sibling()), Own(Times.Sibling()));
        SampleColumn? commands = HasCommand ? Own(Times.Sibling()) : null;
        for (int first = 0, end; first < Count; first = end)
        {
            (double endS, double timeS, double currentA, double commandV) = (TimeS(first) + widthS - (stepS / 2), 0, 0, 0);
            for (end = first; end < Count && (end == first || TimeS(end) < endS); end++)
            {
                timeS += TimeS(end);
                currentA += CurrentA(end);
                commandV += commands is null ? 0 : CommandV(end);
            }

            times.Add(timeS / (end - first));
            currents.Add(currentA / (end - first));
            commands?.Add(commandV / (end - first));
        }

        return this with { Times = times, Currents = currents, Commands = commands, First = 0, Count = times.Count };
    }

    private SampleColumn Own(SampleColumn column)
    {
        owned.Add(column);
        return column;
    }
}

namespace Eas.Bench;

/// <summary>Samples of a coil's current, in order of time but not necessarily evenly spaced.</summary>
/// <param name="CommandV">The amplifier's input at the same times, if it was recorded.</param>
public sealed record Waveform(double[] TimeS, double[] CurrentA, double[]? CommandV = null)
{
    public Origin Origin { get; init; }

    /// <summary>What messages and reports call the samples: a file and channel, or a unit.</summary>
    public string Source { get; init; } = "the capture";

    /// <summary>Whether each tone was commanded as sin(2πft) on this time axis throughout, as for a unit's own samples.</summary>
    public bool OnCommandClock { get; init; }

    /// <summary>By how much a healthy sensor's scale may be off. It widens the limit on gain.</summary>
    public double ScaleTolerancePercent { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public int Count => TimeS.Length;

    public double DurationS => Count < 2 ? 0 : TimeS[^1] - TimeS[0];

    public double MeanRateHz => (Count - 1) / DurationS;

    /// <summary>The samples from one time to another.</summary>
    internal Waveform Between(double fromS, double toS)
    {
        Range range = IndexOf(fromS)..IndexOf(Math.BitIncrement(Math.Max(fromS, toS)));
        return this with { TimeS = TimeS[range], CurrentA = CurrentA[range], CommandV = CommandV?[range] };
    }

    /// <summary>Averages runs of neighbours, which keeps their gain in noise and stops ripple from aliasing.</summary>
    internal Waveform AveragedTo(double lowestRateHz)
    {
        // The median step, since a run must be short even where the mean rate is lowered by a hole.
        double[] steps = [.. Enumerable.Range(1, Math.Min(Count - 1, 1001)).Select(i => TimeS[i] - TimeS[i - 1]).Order()];
        double widthS = 1 / lowestRateHz;
        if (steps[steps.Length / 2] > widthS / 2)
        {
            return this;
        }

        List<Range> runs = [];
        for (int first = 0, end; first < Count; first = end)
        {
            end = Math.Max(first + 1, IndexOf(TimeS[first] + widthS - (steps[steps.Length / 2] / 2)));
            runs.Add(first..end);
        }

        double[] Means(double[] values) => [.. runs.Select(run => values[run].Average())];
        return this with { TimeS = Means(TimeS), CurrentA = Means(CurrentA), CommandV = CommandV is null ? null : Means(CommandV) };
    }

    /// <summary>The first sample at or after a time.</summary>
    internal int IndexOf(double timeS) => Array.BinarySearch(TimeS, timeS) is var found && found < 0 ? ~found : found;
}

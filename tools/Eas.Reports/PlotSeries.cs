using Eas.Experiments;

namespace Eas.Reports;

/// <summary>
/// A value per period, in bounded memory. When the samples no longer fit, time is cut into buckets twice as wide, and each
/// keeps its lowest and highest sample, so no peak is lost.
/// </summary>
public sealed class PlotSeries
{
    public const int MaxBuckets = 2048;

    private readonly List<Bucket> buckets = [];
    private long lastPeriod = long.MinValue;

    /// <summary>A bucket spans two to this power periods.</summary>
    private int shift;

    public bool IsEmpty => buckets.Count == 0;

    public bool IsThinned => shift > 0;

    /// <summary>Ignores null, and a sample that is not later than the last.</summary>
    public void Add(double timeS, double? value)
    {
        long period = (long)Math.Round(timeS / Experiment.PeriodS);
        if (value is not { } number || period <= lastPeriod)
        {
            return;
        }

        lastPeriod = period;
        var sample = new Sample(period, number);
        Append(new Bucket(sample, sample));
        while (buckets.Count > MaxBuckets)
        {
            Bucket[] narrow = [.. buckets];
            buckets.Clear();
            shift++;
            Array.ForEach(narrow, Append);
        }
    }

    /// <summary>The points in order of time. A null value stands where samples are missing, and breaks the line there.</summary>
    public IEnumerable<(double TimeS, double? Value)> Points()
    {
        for (int i = 0; i < buckets.Count; i++)
        {
            (Sample low, Sample high) = buckets[i];
            if (i > 0 && IndexOf(buckets[i]) > IndexOf(buckets[i - 1]) + 1)
            {
                yield return (TimeOf((IndexOf(buckets[i - 1]) + 1) << shift), null);
            }

            (Sample first, Sample second) = low.Period <= high.Period ? (low, high) : (high, low);
            yield return (TimeOf(first.Period), first.Value);
            if (second.Period != first.Period)
            {
                yield return (TimeOf(second.Period), second.Value);
            }
        }
    }

    /// <summary>The samples whose neighbours were both lost, which a line does not show.</summary>
    internal IEnumerable<(double TimeS, double? Value)> LonePoints()
    {
        (double TimeS, double? Value)[] points = [.. Points()];
        return points.Where((point, i) => point.Value is not null
            && points.ElementAtOrDefault(i - 1).Value is null && points.ElementAtOrDefault(i + 1).Value is null);
    }

    private static double TimeOf(long period) => Math.Round(period * Experiment.PeriodS, 1);

    private long IndexOf(Bucket bucket) => bucket.Low.Period >> shift;

    private void Append(Bucket next)
    {
        if (buckets is [.., var last] && IndexOf(last) == IndexOf(next))
        {
            buckets[^1] = new Bucket(
                next.Low.Value < last.Low.Value ? next.Low : last.Low, next.High.Value >= last.High.Value ? next.High : last.High);
        }
        else
        {
            buckets.Add(next);
        }
    }

    private readonly record struct Sample(long Period, double Value);

    private readonly record struct Bucket(Sample Low, Sample High);
}

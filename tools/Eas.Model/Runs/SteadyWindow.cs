using Eas.Experiments;

namespace Eas.Runs;

/// <summary>The samples of the last 30 s, over which the paper takes its steady state.</summary>
internal sealed class SteadyWindow
{
    private const double LengthS = 30;
    private const double HalfPeriodS = Experiment.PeriodS / 2;

    private readonly Queue<(double TimeS, double Value)> samples = new();
    private double? firstS;

    /// <summary>Whether the samples so far have covered a whole window, each standing for one period.</summary>
    public bool IsFull { get; private set; }

    public IEnumerable<double> Values => samples.Select(sample => sample.Value);

    public void Add(double timeS, double value)
    {
        firstS ??= timeS;
        IsFull = timeS + Experiment.PeriodS - firstS > LengthS - HalfPeriodS;
        samples.Enqueue((timeS, value));
        while (timeS - samples.Peek().TimeS > LengthS - HalfPeriodS)
        {
            samples.Dequeue();
        }
    }
}

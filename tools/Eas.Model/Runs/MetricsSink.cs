using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Keeps only a run's metrics, for callers that fly many runs and want no files. A subclass can watch more.</summary>
public class MetricsSink(Experiment experiment) : IRunSink
{
    private readonly MetricsAccumulator metrics = new(experiment);

    public RunMetrics Result() => metrics.Result();

    public void Describe(Experiment asFlown) => metrics.Describe(asFlown);

    public virtual void Add(TelemetryRow row) => metrics.Add(row);

    public virtual void Add(RunEvent happened) => metrics.Add(happened);

    public virtual void AddTruth(double timeS, ReadOnlySpan<double> positionsM) => metrics.AddTruth(timeS, positionsM);

    public virtual void AddWaveform(double timeS, ReadOnlySpan<double> currentsA)
    {
        // The waveform enters no metric.
    }

    public void Flush()
    {
        // There is no file.
    }
}

using Eas.Runs;

namespace Eas.Ground;

/// <summary>Keeps nothing. A bench run has no rows, and its outcome says why it ended.</summary>
internal sealed class NoLog : IRunSink
{
    public void Add(TelemetryRow row)
    {
    }

    public void Add(RunEvent happened)
    {
    }

    public void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
    {
    }

    public void AddWaveform(double timeS, ReadOnlySpan<double> currentsA)
    {
    }

    public void Flush()
    {
    }
}

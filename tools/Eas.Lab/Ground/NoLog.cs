using Eas.Runs;

namespace Eas.Ground;

/// <summary>Keeps nothing: for a bench run, which has no rows, and for a law that is loaded before its run.</summary>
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

using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Takes what a run produces, as it comes. Positions and currents go left to right, and only a simulation has them.</summary>
public interface IRunSink
{
    /// <summary>Before the first row: the experiment with its units as they have described themselves.</summary>
    void Describe(Experiment asFlown)
    {
    }

    void Add(TelemetryRow row);

    void Add(RunEvent happened);

    /// <summary>Only a sink that keeps the log for a replay needs these.</summary>
    void AddRecovered(RecoveredInput input)
    {
    }

    /// <summary>Only with a law of the user's own, like the next.</summary>
    void AddLawForce(LawForce force)
    {
    }

    void AddLawValue(LawValue value)
    {
    }

    /// <summary>Only when a run's gaps are braked.</summary>
    void AddBrakeOrder(BrakeOrder order)
    {
    }

    void AddTruth(double timeS, ReadOnlySpan<double> positionsM);

    void AddWaveform(double timeS, ReadOnlySpan<double> currentsA);

    /// <summary>Called every half second of the run, so that a crash loses little.</summary>
    void Flush();
}

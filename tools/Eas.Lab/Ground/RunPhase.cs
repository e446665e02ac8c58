namespace Eas.Ground;

/// <summary>How far an <see cref="ExperimentRun"/> has come.</summary>
public enum RunPhase
{
    Arming,
    Running,
    Stopping,

    /// <summary>The run has ended, and its gaps are being brought to rest. It comes before <see cref="Stopping"/>.</summary>
    Braking,
}

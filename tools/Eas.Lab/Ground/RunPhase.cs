namespace Eas.Ground;

/// <summary>How far an <see cref="ExperimentRun"/> has come.</summary>
public enum RunPhase
{
    Arming,
    Running,
    Stopping,
}

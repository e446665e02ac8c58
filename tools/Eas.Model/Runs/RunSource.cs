namespace Eas.Runs;

public enum RunSource
{
    Simulation,
    Hardware,

    /// <summary>A live run whose radio was that of <c>eas rig</c>.</summary>
    VirtualRig,
}

namespace Eas.Bench;

/// <summary>Where samples came from.</summary>
public enum Origin
{
    /// <summary>A file that does not say what made it.</summary>
    File,

    /// <summary>A physical unit's current sensor.</summary>
    Hardware,

    /// <summary>The simulator or a virtual rig.</summary>
    Simulated,
}

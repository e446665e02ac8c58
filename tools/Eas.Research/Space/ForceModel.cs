namespace Eas.Space;

public enum ForceModel
{
    /// <summary>Each link's mean force, held for the period.</summary>
    Averaged,

    /// <summary>The force of every pair of satellites at every instant.</summary>
    Instantaneous,
}

namespace Eas.SelfTest;

/// <summary>What a push showed of a link's force.</summary>
public enum ForceKind
{
    /// <summary>It was not pushed, or its uncertainty allows more than one answer.</summary>
    Unknown,
    Sound,
    Reversed,
    Absent,
    Weak,
    Strong,
}

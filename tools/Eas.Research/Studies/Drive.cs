namespace Eas.Studies;

/// <summary>
/// How three units choose their currents. In the last four, each solves for itself and its neighbours, and drives its own
/// part.
/// </summary>
public enum Drive
{
    /// <summary>The paper's method.</summary>
    Alternating,

    /// <summary>One solver sets all three currents, from the middle unit's estimates.</summary>
    Central,

    /// <summary>Of its two mirrored solutions, each unit takes the one in which its own current is positive.</summary>
    ColdStart,

    /// <summary>Each takes the one nearer to its last. All begin in agreement, and chance breaks a tie.</summary>
    WarmStart,

    /// <summary>Each takes the one in which the middle current is positive.</summary>
    AgreedSign,

    /// <summary>The outer units hear the middle current a period late, and solve for their own alone.</summary>
    ToldCurrent,
}

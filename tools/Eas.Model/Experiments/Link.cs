namespace Eas.Experiments;

/// <summary>Two adjacent units and the tone that they share. Gaps are between coil centres.</summary>
public sealed record Link
{
    public required int FrequencyHz { get; init; }

    public required double StartM { get; init; }

    /// <summary>Null in open loop.</summary>
    public double? GoalM { get; init; }

    /// <summary>γ, the factor on the left unit's amplitude. The right unit takes its inverse, so the force is unchanged.</summary>
    public double LeftShare { get; init; } = 1;

    /// <summary>Open loop only, otherwise 0. Equal signs attract, and opposite signs repel.</summary>
    public double LeftAmplitudeA { get; init; }

    /// <inheritdoc cref="LeftAmplitudeA"/>
    public double RightAmplitudeA { get; init; }

    /// <summary>Whether the file left it to <see cref="Assignment"/>.</summary>
    internal bool FrequencyIsChosen { get; init; }

    /// <inheritdoc cref="FrequencyIsChosen"/>
    internal bool ShareIsChosen { get; init; }
}

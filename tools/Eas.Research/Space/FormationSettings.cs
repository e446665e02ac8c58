namespace Eas.Space;

/// <summary>All of a formation but its satellites and links.</summary>
public sealed record FormationSettings
{
    public required string Name { get; init; }

    public required string Description { get; init; }

    public required ForceModel Model { get; init; }

    public required double DurationS { get; init; }

    /// <summary>The time for which amplitudes are held, T.</summary>
    public required double PeriodS { get; init; }

    /// <summary>The error that counts as settled.</summary>
    public required double BandM { get; init; }

    /// <summary>Each coordinate of each start is moved at random by up to this, either way.</summary>
    public required double ScatterM { get; init; }

    public required int Seed { get; init; }

    /// <summary>The spring of links that name none, α.</summary>
    public required double AlphaPerS2 { get; init; }

    /// <summary>The damper relative to the spring, β.</summary>
    public required double BetaS { get; init; }

    public required Hardware Hardware { get; init; }
}

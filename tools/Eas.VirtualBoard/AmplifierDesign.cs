namespace Eas.VirtualBoard;

/// <summary>The path from the PWM pin to the coil, in SI units.</summary>
public sealed record AmplifierDesign
{
    /// <summary>The current at 100 % duty; 0 % gives its negative.</summary>
    public required double FullScaleAmps { get; init; }

    /// <summary>The corner of each of the filter's two poles; null for no filter.</summary>
    public required double? FilterCornerHertz { get; init; }

    /// <summary>The most that the amplifier can put across the coil; null for a current that follows at once.</summary>
    public required double? SupplyVolts { get; init; }

    public required double CoilOhms { get; init; }

    public required double CoilHenries { get; init; }

    /// <summary>How long the enable timer runs after either edge of the heartbeat.</summary>
    public required double EnableTimeoutSeconds { get; init; }

    public AmplifierDefects Defects { get; init; } = new();
}

namespace Eas.VirtualBoard;

/// <summary>How an amplifier's current departs from its command. The default is a faultless one.</summary>
public sealed record AmplifierDefects
{
    /// <summary>The share by which the current is too large.</summary>
    public double GainError { get; init; }

    /// <summary>What flows at zero command while the amplifier runs.</summary>
    public double OffsetAmps { get; init; }

    public double ClipAmps { get; init; } = double.PositiveInfinity;

    /// <summary>Taken off the command's magnitude, as a Copley drive does with its dead band.</summary>
    public double DeadBandAmps { get; init; }

    internal double Apply(double amps)
    {
        double beyond = amps - Math.Clamp(amps, -DeadBandAmps, DeadBandAmps);
        return Math.Clamp((beyond * (1 + GainError)) + OffsetAmps, -ClipAmps, ClipAmps);
    }
}

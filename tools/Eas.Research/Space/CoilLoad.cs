namespace Eas.Space;

/// <summary>The most that any coil bears, with the peaks of all its tones taken to coincide.</summary>
/// <param name="VoltageV">Across the coil's own resistance and inductance.</param>
/// <param name="LimitedSatellites">How many asked for more than the current limit.</param>
public readonly record struct CoilLoad(double CurrentA, double VoltageV, int LimitedSatellites)
{
    public CoilLoad Max(CoilLoad other) => new(
        Math.Max(CurrentA, other.CurrentA),
        Math.Max(VoltageV, other.VoltageV),
        Math.Max(LimitedSatellites, other.LimitedSatellites));
}

using Eas.Files;

namespace Eas.Trials;

/// <summary>How far from its start a gap may be when control starts, and how fast it may change.</summary>
public sealed record StartTolerance(double GapM)
{
    public static StartTolerance Usual { get; } = new(0.002);

    /// <summary>Below this the sensors cannot tell. Above it a run is warned of as another experiment.</summary>
    public static NumberRange RangeMm { get; } = new(1, 10, "mm");

    /// <summary>0.5 mm/s for the usual 2 mm.</summary>
    public double RateMS => GapM / 4;

    public override string ToString() => Invariant($"{GapM * 1e3:0.###} mm and {RateMS * 1e3:0.###} mm/s");
}

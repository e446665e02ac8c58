using Eas.Experiments;
using Eas.Files;

namespace Eas.Space;

/// <summary>What a formation's file and options may ask for.</summary>
public static class FormationLimits
{
    public const int MaxSatellites = 2000;

    /// <summary>The most forces between two satellites that a run may work out. It keeps a run to a few minutes.</summary>
    public const double MaxForces = 1e9;

    /// <summary>How far the goals round a loop may be from closing. Links that disagree draw current for ever.</summary>
    public const double LoopToleranceM = 1e-4;

    public static NumberRange PeriodS { get; } = new(0.01, 10, "s", 0.01);
    public static NumberRange BandM { get; } = new(1e-6, 10, "m");
    public static NumberRange ScatterM { get; } = new(0, 10, "m");
    public static NumberRange Seed { get; } = new(0, int.MaxValue);
    public static NumberRange AlphaPerS2 { get; } = new(1e-9, 100, "1/s²");
    public static NumberRange BetaS { get; } = new(0, 1e5, "s");
    public static NumberRange CoordinateM { get; } = new(-1e4, 1e4, "m");
    public static NumberRange VelocityMPerS { get; } = new(-10, 10, "m/s");
    public static NumberRange RingCount { get; } = new(3, MaxSatellites);
    public static NumberRange LinksPerSide { get; } = new(1, 4);
    public static NumberRange SpacingM { get; } = new(0.01, 100, "m");
    public static NumberRange WarpM { get; } = new(0, 1000, "m");
    public static NumberRange MassKg { get; } = new(0.1, 1e4, "kg");
    public static NumberRange Turns { get; } = new(1, 1e4);
    public static NumberRange RadiusM { get; } = new(0.01, 5, "m");
    public static NumberRange ResistanceOhm { get; } = new(0, 1e4, "ohm");
    public static NumberRange InductanceH { get; } = new(0, 1000, "H");
    public static NumberRange CurrentLimitA { get; } = new(0.01, 1000, "A");
    public static NumberRange SupplyV { get; } = new(1, 1e5, "V");

    public static NumberRange DurationS(double periodS) => ExperimentLimits.DurationS with { Min = periodS, Step = periodS };
}

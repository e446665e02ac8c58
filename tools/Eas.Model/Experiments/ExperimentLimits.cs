using Eas.Boards;
using Eas.Files;

namespace Eas.Experiments;

/// <summary>What files and options may ask for. The firmware's integer maths must hold over these ranges.</summary>
public static class ExperimentLimits
{
    public const int MinUnits = 2;
    public const int MaxUnits = 8;
    public const int MaxGoalChanges = 8;

    /// <summary>The limit of the shipped units. Other units' may reach <see cref="HardwareRanges.MostCurrentA"/>.</summary>
    public const double MaxCurrentA = 2.35;

    /// <summary>With this many updates of the output in a cycle, a tone's mean amplitude is within 3 % of its command.</summary>
    public const int LeastUpdatesPerCycle = 25;

    public static NumberRange UnitNumber { get; } = new(1, MaxUnits);
    public static NumberRange DurationS { get; } = new(Experiment.PeriodS, 86400, "s", Experiment.PeriodS);
    public static NumberRange ControlStartS { get; } = new(0, 3600, "s", Experiment.PeriodS);
    public static NumberRange CurrentLimitA { get; } = new(0.01, HardwareRanges.MostCurrentA, "A");
    public static NumberRange Alpha { get; } = new(0, 0.5, "1/s²");
    public static NumberRange Beta { get; } = new(0, 30, "s");
    public static NumberRange Rho { get; } = new(0, 0.1, "1/s²");
    public static NumberRange IntegratorWindowM { get; } = new(0, 0.2, "m");
    public static NumberRange AveragePoints { get; } = new(1, 100);
    public static NumberRange MeasurementVarianceM2 { get; } = new(1e-8, 1e-3, "m²");
    public static NumberRange DisturbanceVariance { get; } = new(1e-10, 1e-2, "m²/s⁴");
    public static NumberRange FrequencyHz { get; } = new(10, 80, "Hz", 10);
    public static NumberRange GapM { get; } = new(0.2, 1.0, "m");
    public static NumberRange Share { get; } = new(0.25, 4);
    public static NumberRange AmplitudeA { get; } = new(-HardwareRanges.MostCurrentA, HardwareRanges.MostCurrentA, "A");
    public static NumberRange ForceScale { get; } = new(0.3, 3);
    public static NumberRange FrictionNsPerM { get; } = new(0, 2, "N·s/m");
    public static NumberRange DryFrictionN { get; } = new(0, 0.1, "N");
    public static NumberRange TiltMPerS2 { get; } = new(-0.01, 0.01, "m/s²");
    public static NumberRange RangeNoiseM { get; } = new(0, 0.02, "m");

    /// <summary>What the busiest unit of any chain reaches in its worst second, by the simulator's cost model.</summary>
    public static int UpdatesPerSecond(ControllerKind controller) =>
        controller is ControllerKind.Paper or ControllerKind.OpenLoop ? 2100 : 1650;

    public static int HighestFrequencyHz(ControllerKind controller) => UpdatesPerSecond(controller) / LeastUpdatesPerCycle / 10 * 10;
}

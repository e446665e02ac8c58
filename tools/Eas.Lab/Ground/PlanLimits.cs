using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Runs;

namespace Eas.Ground;

/// <summary>Whether the amplifiers, the units' loops and the radio can fly an experiment.</summary>
public static class PlanLimits
{
    /// <exception cref="InputException">They cannot. The message names every limit that is exceeded.</exception>
    public static void Require(Experiment experiment) =>
        Refuse(experiment, Voltage(experiment)?.Words, Harmonics(experiment), Rate(experiment), Radio(experiment));

    /// <summary>Only what holds for any units. A live run checks the rest once they have described themselves.</summary>
    public static void RequireTiming(Experiment experiment) =>
        Refuse(experiment, Harmonics(experiment), Rate(experiment), Radio(experiment));

    /// <summary>Refuses a current above the paper's that the units' files do not allow. A unit would keep to its own limit.</summary>
    public static void RequireCurrent(Experiment experiment) => Refuse(experiment, Current(experiment));

    internal static (int Unit, string Words)? Voltage(Experiment experiment)
    {
        if (experiment.Tones == Tones.Flat)
        {
            return Crossing(experiment);
        }

        (int place, double volts, double supplyV) = experiment.AllUnits()
            .Select((unit, place) => (Place: place, Volts: CoilVoltage.PeakV(experiment, place), unit.SupplyVolts))
            .MaxBy(unit => unit.Volts / unit.SupplyVolts);
        return volts <= supplyV ? null : (
            experiment.Units[place],
            Invariant($"Unit {experiment.Units[place]} needs up to {volts:F1} V for {LinkTable.TonesOf(experiment, place)} Hz, ")
                + Invariant($"and its amplifier's voltage is {supplyV} V. ")
                + Invariant($"Use lower frequencies, or set current_limit_a = {CoilVoltage.HighestCurrentA(experiment)}."));
    }

    internal static string? Current(Experiment experiment)
    {
        double allowedA = experiment.AllUnits().Max(unit => unit.Limits.CurrentAmps);
        double amplitudeA = experiment.Links.Max(link => Math.Max(Math.Abs(link.LeftAmplitudeA), Math.Abs(link.RightAmplitudeA)));
        (string key, double askedA) =
            amplitudeA > experiment.CurrentLimitA ? ("An amplitude", amplitudeA) : ("current_limit_a", experiment.CurrentLimitA);
        return askedA <= Math.Max(allowedA, ExperimentLimits.MaxCurrentA) ? null
            : Invariant($"{key} is {askedA} A, and no unit allows more than {allowedA} A. A unit's limit is current_a in its file.");
    }

    private static void Refuse(Experiment experiment, params string?[] problems)
    {
        if (problems.Any(problem => problem is not null))
        {
            throw new InputException($"{experiment.Name} cannot be flown. {string.Join(' ', problems.OfType<string>())}");
        }
    }

    // Flat tops are shaped to stay within the supply, so too little voltage shows as too slow a crossing.
    private static (int Unit, string Words)? Crossing(Experiment experiment)
    {
        if (ToneShape.AllOf(experiment).Index().FirstOrDefault(link => !link.Item.ReachesPeak) is not (int index, { } shape))
        {
            return null;
        }

        UnitDescription unit = new[] { experiment.UnitAt(index), experiment.UnitAt(index + 1) }
            .MaxBy(end => FlatTop.For(experiment.CurrentLimitA, end).CrossingS)!;
        return (
            unit.Number,
            Invariant($"Unit {unit.Number} has {unit.SupplyVolts} V for flat tops of ")
                + Invariant($"{Math.Min(experiment.CurrentLimitA, unit.Limits.CurrentAmps)} A. {shape.Shortfall} ")
                + (shape.Top!.IsPossible ? "Use lower frequencies, or set " : "Set ")
                + Invariant($"current_limit_a = {CoilVoltage.HighestCurrentA(experiment)}."));
    }

    private static string? Harmonics(Experiment experiment)
    {
        int[] hertz = [.. experiment.Links.Select(link => link.FrequencyHz).Distinct().Order()];
        return experiment.Tones == Tones.Flat && ToneShape.Clash(hertz) is { } clash
            ? $"{clash} Use 10, 20, 40 or 80 Hz, or leave frequency_hz out."
            : null;
    }

    private static string? Rate(Experiment experiment)
    {
        int hertz = experiment.Links.Max(link => link.FrequencyHz);
        (int needed, int reached) = (UpdateRate.Needed(experiment), UpdateRate.PerSecond(experiment.Controller));
        return needed <= reached ? null
            : $"{hertz} Hz needs an update rate of {needed} a second, and under the {ControllerNames.Of(experiment.Controller)} "
                + $"controller a unit reaches {reached}. Keep to "
                + $"{ExperimentLimits.HighestFrequencyHz(experiment.Controller)} Hz or less.";
    }

    private static string? Radio(Experiment experiment) => Airtime.SlotsMs(experiment) is not null ? null
        : $"At {experiment.Hardware.RadioBaud} baud a report takes {Airtime.SlotLengthMs(experiment.Hardware.RadioBaud)} ms, "
            + $"and a period has no airtime for {experiment.Units.Count} of them. "
            + $"Use {RigHardware.Shipped.RadioBaud} baud, or fewer units.";
}

using Eas.Experiments;
using Eas.Files;
using Eas.Runs;

namespace Eas.Ground;

/// <summary>Whether the amplifiers, the units' loops and the radio can fly an experiment.</summary>
public static class PlanLimits
{
    /// <exception cref="InputException">They cannot. The message names every limit that is exceeded.</exception>
    public static void Require(Experiment experiment)
    {
        string[] problems = [.. new[] { Voltage(experiment), Rate(experiment), Radio(experiment) }.OfType<string>()];
        if (problems.Length > 0)
        {
            throw new InputException($"{experiment.Name} cannot be flown. {string.Join(' ', problems)}");
        }
    }

    private static string? Voltage(Experiment experiment)
    {
        (int place, double volts) = experiment.Units
            .Select((_, place) => CoilVoltage.PeakV(experiment, place))
            .Index()
            .MaxBy(unit => unit.Item);
        return volts <= experiment.Hardware.SupplyV ? null
            : Invariant($"Unit {experiment.Units[place]} needs up to {volts:F1} V for {LinkTable.TonesOf(experiment, place)} Hz, ")
                + Invariant($"and its amplifier's voltage is {experiment.Hardware.SupplyV} V. ")
                + Invariant($"Use lower frequencies, or set current_limit_a = {CoilVoltage.HighestCurrentA(experiment)}.");
    }

    private static string? Rate(Experiment experiment)
    {
        int hertz = experiment.Links.Max(link => link.FrequencyHz);
        (int needed, int reached) = (UpdateRate.Needed(experiment), UpdateRate.PerSecond(experiment.Controller));
        return needed <= reached ? null
            : $"{hertz} Hz needs an update rate of {needed} a second, and under the {ControllerNames.Of(experiment.Controller)} "
                + $"controller a unit reaches {reached}. Keep to {reached / UpdateRate.LeastUpdatesPerCycle / 10 * 10} Hz or less.";
    }

    private static string? Radio(Experiment experiment) => Airtime.SlotsMs(experiment) is not null ? null
        : $"At {experiment.Hardware.RadioBaud} baud a report takes {Airtime.SlotLengthMs(experiment.Hardware.RadioBaud)} ms, "
            + $"and a period has no airtime for {experiment.Units.Count} of them. "
            + $"Use {RigHardware.Shipped.RadioBaud} baud, or fewer units.";
}

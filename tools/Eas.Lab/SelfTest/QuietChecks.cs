using Eas.Experiments;
using Eas.Ground;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.SelfTest;

/// <summary>The checks that need no current.</summary>
internal static class QuietChecks
{
    private const int LeastHeapBytes = 30_000;
    private const double MostLoss = 0.3;

    // A board slower than this may finish a report too late for its slot, and then skips the next.
    private const double PunctualScale = 1.3;
    private const double MostDifferenceM = 0.015;
    private const double MostNoiseOverUsual = 3;
    private const string Unheard = "the unit was not heard";

    /// <param name="units">Left to right.</param>
    public static IEnumerable<Finding> Of(UnitRecord[] units, Experiment experiment) =>
    [
        .. units.Select(Answer),
        .. OfEach(units, "speed", Speed),
        .. OfEach(units, "heap", Heap),
        .. OfEach(units, "radio-loss", Loss),
        .. OfEach(units, "phase-lock", unit => (
            unit.Last.PhaseLocked, unit.Last.PhaseLocked ? "locked" : "not locked",
            $"It will not arm: {Reasons.Explain(Reason.NoPhaseLock)}")),
        .. units.Zip(units.Skip(1)).SelectMany((link, index) => new[]
        {
            Sensor(link.First, Side.Right, experiment.UnitAt(index).ToSettings()),
            Sensor(link.Second, Side.Left, experiment.UnitAt(index + 1).ToSettings()),
        }),
        .. units.Zip(units.Skip(1), Agreement),
    ];

    // A judge that could not measure gives null, with the reason as its result.
    private static IEnumerable<Finding> OfEach(
        UnitRecord[] units, string check, Func<UnitRecord, (bool? Passes, string Result, string Cure)> judge) =>
        units.Select(unit => !unit.Heard ? Finding.Unknown(check, $"unit {unit.Number}", Unheard) : judge(unit) switch
        {
            (bool passes, string result, string cure) => Finding.Judged(check, $"unit {unit.Number}", passes, result, cure),
            (_, string why, string cure) => Finding.Unknown(check, $"unit {unit.Number}", why, cure),
        });

    private static Finding Answer(UnitRecord unit)
    {
        (string result, string cure) = unit switch
        {
            { Heard: true, Contact.Restarted: true } => ("restarted during the test", "Check its power supply."),
            { Heard: true, Last.Reason: not (Reason.None or Reason.NoPhaseLock) and var reason } =>
                (Reasons.Name(reason), $"It will not arm: {Reasons.Explain(reason)}"),
            { Heard: true, Last.FirmwareVersion: var version } =>
                ($"firmware {version / 10_000}.{version / 100 % 100}.{version % 100}", ""),
            { Contact.ForeignVersion: { } version } => ($"speaks protocol version {version}, not {Protocol.Version}", "Flash it again."),
            { Reports.Count: 0, Contact.InOtherSession: true } => ("follows another ground station", "End that one first."),
            _ => (unit.Reports.Count == 0 ? "does not answer" : $"only {unit.Reports.Count} reports came",
                "Check its power, its radio and its rig number. A board that is far too slow falls silent too."),
        };
        return Finding.Judged("unit", $"unit {unit.Number}", cure.Length == 0, result, cure);
    }

    private static (bool?, string, string) Speed(UnitRecord unit) => unit.CpuScale is { } scale
        ? (scale <= BoardSpeed.SlowestScale * (1 + (BoardSpeed.Accuracy / 2)),
            Invariant($"cpu_scale {scale:F2} ({unit.Updates / Experiment.PeriodS:F0} updates a second)"),
            Invariant($"Flights hold up to cpu_scale {BoardSpeed.SlowestScale}. Check that it runs a Release image at 240 MHz. ")
                + "If it does, please report this text.")
        : (null, "the unit has not reported it", "Test again.");

    private static (bool?, string, string) Heap(UnitRecord unit) => unit.FreeHeapBytes is { } bytes
        ? (bytes >= LeastHeapBytes, $"{bytes / 1000} kB free",
            $"Below {LeastHeapBytes / 1000} kB little is left for a flight. Flash it again with eas flash, runtime included.")
        : (null, "the unit has not reported it", "Test again.");

    // A few seconds hold few packets, so a loss fails only if chance cannot explain it.
    private static (bool?, string, string) Loss(UnitRecord unit)
    {
        static bool Bearable(double loss, double most, int count) => loss <= most + (2 * Math.Sqrt(most * (1 - most) / count));
        bool skips = unit.CpuScale > PunctualScale;
        return (
            Bearable(unit.SyncLoss, MostLoss, unit.SyncsSent)
                && Bearable(unit.ReportLoss, skips ? 1 - ((1 - MostLoss) / 2) : MostLoss, unit.ReportsDue),
            Invariant($"{unit.SyncLoss * 100:F0} % of {unit.SyncsSent} syncs, {unit.ReportLoss * 100:F0} % of {unit.ReportsDue} reports")
                + (skips && unit.ReportLoss > unit.SyncLoss ? " (a slow board skips up to half of its reports)" : ""),
            Invariant($"More than {MostLoss * 100:F0} % is lost. Bring the ground's radio closer, keep antennas clear of metal, ")
                + "or give all radios another channel.");
    }

    private static Finding Sensor(UnitRecord unit, Side side, UnitSettings settings)
    {
        const string Check = "sensor";
        string subject = $"unit {unit.Number} {(side == Side.Left ? "left" : "right")}";
        if (!unit.Heard)
        {
            return Finding.Unknown(Check, subject, Unheard);
        }

        Reason problem = unit.ProblemOf(side);
        RangeSeries? ranges = unit.Ranges(side);
        string reading = ranges is null ? "" : Invariant($"noise {ranges.NoiseM * 1e3:F1} mm at {ranges.GapM:F3} m");
        if (problem != Reason.None)
        {
            return Finding.Judged(
                Check, subject, false, $"{Reasons.Name(problem)} {reading}".TrimEnd(), $"It will not arm: {Reasons.Explain(problem)}");
        }

        if (ranges is null)
        {
            return Finding.Unknown(Check, subject, "too few valid ranges came", "Test again.");
        }

        double mostM = MostNoiseOverUsual * UsualNoiseM(ranges.GapM - (settings.Sensors[(int)side].MountingMicrometres / 1e6));
        return Finding.Judged(
            Check, subject, ranges.NoiseM <= mostM, Invariant($"{reading} (limit {mostM * 1e3:F1} mm)"),
            "Check that the sensor faces a white reflector, away from sunlight, and that the gliders stand still.");
    }

    // The simulator's figure for one reading. A period's average has 8/27 of its variance.
    private static double UsualNoiseM(double distanceM) =>
        (1.3e-3 + (PlantModel.RangeNoisePerM2 * distanceM * distanceM)) * Math.Sqrt(8.0 / 27);

    private static Finding Agreement(UnitRecord left, UnitRecord right)
    {
        const string Check = "ends-agree";
        string subject = LinkEnds.Name(left.Number, right.Number);
        return LinkEnds.Between(left, right) is { DifferenceM: var differenceM }
            ? Finding.Judged(
                Check, subject, differenceM <= MostDifferenceM,
                Invariant($"{differenceM * 1e3:F1} mm apart (limit {MostDifferenceM * 1e3:F0} mm)"),
                "Check that the units stand in the experiment's order, with nothing between them. Then run eas calibrate for both ends.")
            : Finding.Unknown(Check, subject, "an end gives no calibrated range");
    }
}

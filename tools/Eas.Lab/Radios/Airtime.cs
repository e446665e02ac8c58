using Eas.Experiments;
using Firmware.Core.Messages;
using Firmware.Core.Plans;

namespace Eas.Ground;

/// <summary>
/// Shares out a period among the units' reports. The serial lines are slower than the air, so they set a slot's length.
/// </summary>
public static class Airtime
{
    private const int PeriodMs = 100;

    // A unit sends two stop bits. The ground's radio, which passes all reports on, sends one, and a Series 1 is 3.5 % slow: 10.4.
    private const int BitsPerByte = 11;

    // Around a received message: delimiter, length, type, 16-bit address, signal, options and checksum. Two more for escapes.
    private const int FrameBytes = 9 + 2;

    private static readonly int ReportBytes = LengthOf(new TelemetryMessage { LinkCount = 2 }) + FrameBytes;

    public static int SlotLengthMs(int baud) => (int)Math.Ceiling(1000.0 * BitsPerByte * ReportBytes / baud);

    /// <summary>When in the period each unit starts its report, left to right; null if they do not all fit.</summary>
    public static int[]? SlotsMs(Experiment experiment)
    {
        IReadOnlyList<int> units = experiment.Units;
        int length = SlotLengthMs(experiment.Hardware.RadioBaud);
        int[] usual = [.. units.Select(FlightPlan.DefaultSlotMilliseconds)];
        if (length <= FlightPlan.DefaultSlotMilliseconds(2) - FlightPlan.DefaultSlotMilliseconds(1))
        {
            return usual;
        }

        // Until a unit has the plan it uses its usual slot, and two that start together are both lost.
        int[] slots = new int[units.Count];
        int next = FlightPlan.EarliestSlotMilliseconds;
        foreach (int place in Enumerable.Range(0, units.Count).OrderBy(place => units[place]))
        {
            while (IsForControl(next) || (next != usual[place] && usual.Contains(next)))
            {
                next++;
            }

            (slots[place], next) = (next, next + length);
        }

        return next <= PeriodMs && slots.Max() <= FlightPlan.LatestSlotMilliseconds ? slots : null;
    }

    private static bool IsForControl(int ms) => ms > FlightPlan.DefaultSlotMilliseconds(6) && ms < FlightPlan.DefaultSlotMilliseconds(7);

    private static int LengthOf(Message message)
    {
        var encoder = new MessageEncoder(rig: 1);
        encoder.Write(message, unit: 1, session: 0);
        return encoder.Seal();
    }
}

using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Timing;

namespace Eas.Ground;

/// <summary>Turns a unit's telemetry into the log's rows, one per neighbour.</summary>
public static class TelemetryRows
{
    public const string StoppedState = "stopped";

    /// <param name="period">The period of the run.</param>
    public static IEnumerable<TelemetryRow> From(TelemetryMessage message, FlightPlan plan, int unit, int period)
    {
        int place = plan.PlaceOf(unit);
        int[] neighbors = place == 0 ? [plan.Units[1]]
            : place == plan.UnitCount - 1 ? [plan.Units[place - 1]]
            : [plan.Units[place - 1], plan.Units[place + 1]];
        return neighbors.Zip(message.Links.Take(message.LinkCount), (neighbor, link) => new TelemetryRow
        {
            TimeS = (double)period / PhaseClock.PeriodsPerSecond,
            Unit = unit,
            Neighbor = neighbor,
            State = message.StopReason == Reason.None ? TelemetryRow.RunningState : StoppedState,
            Reason = Reasons.Name(message.StopReason),
            RangeM = link.RangeMicrometres / 1e6,
            GapM = link.GapMicrometres / 1e6,
            GapRateMS = link.RateMicrometresPerSecond / 1e6,
            GoalM = plan.Law == ControlLaw.OpenLoop ? null : link.GoalMicrometres / 1e6,
            CurrentA = link.AmplitudeMicroamps / 1e6,
            ForceN = link.ForceMicronewtons / 1e6,
            Fresh = link.Fresh,
            Saturated = link.Saturated,
            NoteAge = link.NoteAge,
            UpdateRateHz = message.Updates * PhaseClock.PeriodsPerSecond,
            LongestGapUs = message.LongestGapMicroseconds,
            CollectionUs = message.CollectionMicroseconds,
            MissedPeriods = message.MissedPeriods,
            FreeHeapBytes = message.FreeHeapBytes,
            CoilHeatPercent = message.CoilHeatPercent,
            SyncOffsetUs = message.SyncOffsetMicroseconds == Protocol.NoOffset ? null : message.SyncOffsetMicroseconds,
        });
    }
}

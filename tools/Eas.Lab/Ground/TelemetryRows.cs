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
        int first = place == 0 ? 1 : place - 1;
        int neighbors = place == 0 || place == plan.UnitCount - 1 ? 1 : 2;
        double timeS = (double)period / PhaseClock.PeriodsPerSecond;
        (string state, string reason) = message.StopReason != Reason.None ? (StoppedState, Reasons.Name(message.StopReason))
            : message.BrakingFor != Reason.None ? (TelemetryRow.BrakingState, Reasons.Name(message.BrakingFor))
            : (TelemetryRow.RunningState, "");
        var rows = new TelemetryRow[Math.Min(neighbors, message.LinkCount)];
        for (int link = 0; link < rows.Length; link++)
        {
            var sent = new SentLink(message, message.Links[link], timeS, unit, plan.Units[first + (2 * link)], HasGoal(plan));
            rows[link] = new TelemetryRow(sent, state, reason);
        }

        return rows;
    }

    private static bool HasGoal(FlightPlan plan) => plan.Law != ControlLaw.OpenLoop;
}

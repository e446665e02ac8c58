using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Timing;

namespace Eas.Live.State;

/// <summary>Follows one unit's health from period to period.</summary>
internal sealed class UnitWatch(UnitContact unit)
{
    private const int LossPeriods = 100;

    // Among fewer reports, a single lost one would be a large share.
    private const int FewestLossPeriods = 20;

    // A count, not a share, so that it holds in a flight's first seconds too. At 2 % loss, one window in 30,000 has this many.
    private const int LossyReports = 10;

    // A report may arrive just after the ground has moved on to the next period.
    private const int LatePeriods = 1;

    private readonly Queue<(int Period, int Heard)> counts = new();
    private bool givenUp;

    private string State => givenUp && unit.State != UnitState.Stopped ? "unknown"
        : unit.BrakingFor != Reason.None ? TelemetryRow.BrakingState
        : unit.State.ToString().ToLowerInvariant();

    /// <summary>The ground no longer waits for the unit to stop, so any other state that it last reported is out of date.</summary>
    public void GiveUp() => givenUp = true;

    public UnitHealth Read(int period, RunPhase phase)
    {
        if (unit.Report is not { } report)
        {
            return new UnitHealth(unit.Number, "not heard", "", null, null, null, null, null, null, []);
        }

        int[] fresh = report is TelemetryMessage telemetry ? [.. telemetry.Links.Take(telemetry.LinkCount).Select(link => link.Fresh)] : [];
        (int lost, int due) = phase == RunPhase.Arming ? (0, 0) : CountLoss(period, report);
        bool lossy = lost >= LossyReports;
        return new UnitHealth(
            unit.Number, State, Reasons.Name(unit.Reason), (period - unit.HeardInPeriod) * Experiment.PeriodS,
            lossy || due >= FewestLossPeriods ? 100 * lost / due : null, report.Updates * PhaseClock.PeriodsPerSecond,
            report.LongestGapMicroseconds, report.MissedPeriods, report.CoilHeatPercent, fresh)
        { Lossy = lossy };
    }

    private (int Lost, int Due) CountLoss(int period, UnitReport newest)
    {
        int last = Math.Max(newest.Period, period - LatePeriods);
        counts.Enqueue((last, unit.ReportsHeard));
        while (counts.Count > LossPeriods + 1)
        {
            counts.Dequeue();
        }

        (int from, int heard) = counts.Peek();
        return (Math.Max(0, last - from - (unit.ReportsHeard - heard)), last - from);
    }
}

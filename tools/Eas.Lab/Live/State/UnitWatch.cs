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

    // A report may arrive just after the ground has moved on to the next period.
    private const int LatePeriods = 1;

    private readonly Queue<(int Period, int Heard)> counts = new();

    public UnitHealth Read(int period, RunPhase phase)
    {
        if (unit.Report is not { } report)
        {
            return new UnitHealth(unit.Number, "not heard", "", null, null, null, null, null, null, []);
        }

        int[] fresh = report is TelemetryMessage telemetry ? [.. telemetry.Links.Take(telemetry.LinkCount).Select(link => link.Fresh)] : [];
        return new UnitHealth(
            unit.Number, unit.BrakingFor == Reason.None ? unit.State.ToString().ToLowerInvariant() : TelemetryRow.BrakingState,
            Reasons.Name(unit.Reason),
            (period - unit.HeardInPeriod) * Experiment.PeriodS,
            phase == RunPhase.Arming ? null : LossPercent(period, report), report.Updates * PhaseClock.PeriodsPerSecond,
            report.LongestGapMicroseconds, report.MissedPeriods, report.CoilHeatPercent, fresh);
    }

    private int? LossPercent(int period, UnitReport newest)
    {
        int due = Math.Max(newest.Period, period - LatePeriods);
        counts.Enqueue((due, unit.ReportsHeard));
        while (counts.Count > LossPeriods)
        {
            counts.Dequeue();
        }

        (int from, int heard) = counts.Peek();
        return due > from ? Math.Clamp(100 - (100 * (unit.ReportsHeard - heard) / (due - from)), 0, 100) : null;
    }
}

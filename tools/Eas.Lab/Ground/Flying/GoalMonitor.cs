using Eas.Runs;
using Firmware.Core.Messages;

namespace Eas.Ground.Flying;

/// <summary>Logs what becomes of the operator's goals, and ends the flight if a unit does not take them in time.</summary>
internal sealed class GoalMonitor(LiveGoals goals, int durationPeriods) : IFlightMonitor
{
    /// <summary>Moves on to the log's period. Returns what to broadcast in the next, if anything.</summary>
    public GoalMessage? Advance(FlightLog log)
    {
        if (goals.Advance(log.Period, durationPeriods) is { } change)
        {
            log.Add("goal-requested", Describe(change));
        }

        return goals.Unconfirmed;
    }

    /// <param name="period">The run's, of the report.</param>
    public void Confirm(FlightLog log, int unit, TelemetryMessage report, int period)
    {
        if (goals.Confirm(unit, report.GoalRevision, period) is { } change)
        {
            log.Add(new RunEvent(log.TimeS, null, "goal-change", Describe(change)) { LiveGoals = change });
        }
    }

    public Outcome? Fault(FlightLog log, bool braking) => goals.Overdue(log.Period) is { } number
        ? new UnitTrouble(log.Units.Single(unit => unit.Number == number), log.TimeS).UntakenGoal
        : null;

    public Outcome Conclude(FlightLog log, Outcome outcome)
    {
        foreach (IReadOnlyList<double> goalsM in goals.Waiting)
        {
            log.Add("goal-not-sent", $"The run ended before these goals had their turn: {Describe(goalsM)}.");
        }

        return outcome;
    }

    private static string Describe(Experiments.GoalChange change) =>
        Invariant($"Goals from {change.TimeS:F1} s on: {Describe(change.GoalsM)}.");

    private static string Describe(IReadOnlyList<double> goalsM) => string.Join(", ", goalsM.Select(goal => Invariant($"{goal} m")));
}

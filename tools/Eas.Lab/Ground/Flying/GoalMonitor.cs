using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Plans;

namespace Eas.Ground.Flying;

/// <summary>Logs the planned goal changes and the operator's, and ends the flight if a unit does not take the latter in time.</summary>
internal sealed class GoalMonitor(LiveGoals goals, FlightPlan plan) : IFlightMonitor
{
    private readonly Queue<GoalChange> planned = new(plan.GoalChanges.Take(plan.GoalChangeCount));

    /// <summary>Moves on to the log's period. Returns what to broadcast in the next, if anything.</summary>
    public GoalMessage? Advance(FlightLog log)
    {
        LogPlanned(log);
        if (goals.Advance(log.Period, plan.DurationPeriods) is { } change)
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

    private void LogPlanned(FlightLog log)
    {
        while (planned.TryPeek(out GoalChange? next) && next.Period <= log.Period)
        {
            var change = new Experiments.GoalChange(
                Math.Round(next.Period * Experiments.Experiment.PeriodS, 1),
                [.. planned.Dequeue().GoalsMicrometres.Take(plan.UnitCount - 1).Select(goal => goal / 1e6)]);

            // On the units, the operator's goals win over planned ones of the same period.
            if (goals.Pending?.TimeS != change.TimeS)
            {
                log.Add("planned-goal-change", Describe(change));
            }
        }
    }

    private static string Describe(Experiments.GoalChange change) =>
        Invariant($"Goals from {change.TimeS:F1} s on: {Describe(change.GoalsM)}.");

    private static string Describe(IReadOnlyList<double> goalsM) => string.Join(", ", goalsM.Select(goal => Invariant($"{goal} m")));
}

using Eas.Experiments;
using Eas.Files;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using GoalChange = Eas.Experiments.GoalChange;

namespace Eas.Ground;

/// <summary>
/// The operator's goal changes, one at a time. Each names a period well ahead and is repeated until every unit shows its
/// revision, so that both ends of a link switch together. Later ones wait their turn. Only <see cref="Request"/>,
/// <see cref="Waiting"/> and <see cref="Range"/> are for other threads.
/// </summary>
public sealed class LiveGoals
{
    /// <summary>What the firmware's gap guard keeps between a goal and the unit's minimum gap.</summary>
    public const double MarginM = 0.025;

    public const int LeadPeriods = 20;

    // Without every confirmation this long before the change, there are still five syncs to stop the units that took it.
    private const int StopLeadPeriods = 6;

    private const int MostWaiting = 8;

    private readonly int[] units;
    private readonly Lock gate = new();
    private readonly HashSet<int> awaited = [];
    private readonly GoalMessage message = new();
    private readonly Queue<double[]> requested = new();
    private string? obstacle = "The run has not started yet.";

    // From the first period in which another change can be sent.
    private int periodsLeft;

    internal LiveGoals(FlightPlan plan, double minimumGapM)
    {
        units = plan.Units[..plan.UnitCount];
        message.LinkCount = units.Length - 1;
        Range = plan.Law is ControlLaw.OpenLoop or ControlLaw.Bench ? null : ExperimentLimits.GapM;
        KeepAbove(minimumGapM);
    }

    /// <summary>What a goal may be; null in open loop.</summary>
    public NumberRange? Range { get; private set; }

    /// <summary>The change that has been sent and is not yet in force.</summary>
    public GoalChange? Pending { get; private set; }

    /// <summary>The goals that have been asked for and are not yet sent, oldest first.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Waiting
    {
        get
        {
            lock (gate)
            {
                return [.. requested];
            }
        }
    }

    /// <summary>What to broadcast in the next period, if anything.</summary>
    internal GoalMessage? Unconfirmed => awaited.Count > 0 ? message : null;

    /// <summary>Asks for new goals, left to right. Returns why not, or null if they will be sent.</summary>
    public string? Request(IReadOnlyList<double> goalsM)
    {
        if (Range is null)
        {
            return "An open-loop experiment has no goals.";
        }

        if (goalsM.Count != message.LinkCount)
        {
            return $"Give one goal per link: {message.LinkCount}, not {goalsM.Count}.";
        }

        foreach ((int link, double goal) in goalsM.Index().Where(each => !Range.Contains(each.Item)))
        {
            return Invariant($"The goal between units {units[link]} and {units[link + 1]} must be {Range}, not {goal}.");
        }

        lock (gate)
        {
            string? refusal = obstacle
                ?? ((requested.Count + 1) * (LeadPeriods + 1) > periodsLeft ? "The run ends before new goals could take effect."
                    : requested.Count == MostWaiting ? $"{MostWaiting} changes are waiting already. Try again in two seconds."
                    : null);
            if (refusal is null)
            {
                requested.Enqueue([.. goalsM.Select(goal => Math.Round(goal, 6))]);
            }

            return refusal;
        }
    }

    /// <param name="minimumGapM">The largest of the units' minimum gaps.</param>
    internal void KeepAbove(double minimumGapM) =>
        Range = Range is null ? null : Range with { Min = Math.Max(ExperimentLimits.GapM.Min, Math.Round(minimumGapM + MarginM, 6)) };

    /// <summary>Moves on to a period of the run. Returns the change that it has begun to send, if any.</summary>
    internal GoalChange? Advance(int period, int durationPeriods)
    {
        // A unit holds one waiting change, so the next is not sent before this one is in force.
        if (period < 0 || (Pending is not null && (period <= message.Change.Period || awaited.Count > 0)))
        {
            return null;
        }

        double[]? goals;
        lock (gate)
        {
            goals = requested.Count > 0 && period + LeadPeriods < durationPeriods ? requested.Dequeue() : null;
            periodsLeft = durationPeriods - (period + 1 + (goals is null ? 0 : LeadPeriods));
            obstacle = null;
        }

        Pending = null;
        if (goals is not null)
        {
            message.Revision = (message.Revision + 1) & 0xFF;
            PlanCompiler.Fill(message.Change, period + LeadPeriods, goals);
            awaited.UnionWith(units);
            Pending = new GoalChange(Math.Round(message.Change.Period * Experiment.PeriodS, 1), goals);
        }

        return Pending;
    }

    /// <summary>Takes a unit's telemetry of a period. Returns the change if this was the last confirmation that it needed.</summary>
    internal GoalChange? Confirm(int unit, int revision, int period) =>
        revision == message.Revision && period < message.Change.Period && awaited.Remove(unit) && awaited.Count == 0 ? Pending : null;

    /// <summary>A unit for whose confirmation the time has run out.</summary>
    internal int? Overdue(int period) => awaited.Count > 0 && period >= message.Change.Period - StopLeadPeriods ? awaited.Min() : null;

    internal void Close()
    {
        lock (gate)
        {
            obstacle = "The run has ended.";
        }

        Pending = null;
        awaited.Clear();
    }
}

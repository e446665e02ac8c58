using Eas.Experiments;

namespace Eas.Runs;

/// <summary>
/// Gathers the true gaps of a run, and none of what followed it. The truth is known before the rows of its period are heard, so a
/// sample waits until a row or the outcome shows that the run was still going.
/// </summary>
internal sealed class TrueGapAccumulator(Experiment experiment)
{
    private const double HalfPeriodS = Experiment.PeriodS / 2;

    // The ground ends a run when a unit has been silent for 2 s.
    private const double LongestSilenceS = 3;

    private readonly LinkAccumulator[] links =
        [.. experiment.Units.Zip(experiment.Units.Skip(1), (left, right) => new LinkAccumulator(left, right))];

    private readonly Queue<(double TimeS, int Link, double GapM)> waiting = new();

    // The duration, or the first period in which a unit no longer flew its law.
    private double endS = experiment.DurationS;

    // The latest period in which one did. A model without units gives no rows, and then nothing waits.
    private double? runningS;

    // With the goals that the operator has given so far.
    private Experiment flown = experiment;

    public void Follow(GoalChange live) =>
        flown = flown with { GoalChanges = [.. flown.GoalChanges.Append(live).OrderBy(change => Math.Round(change.TimeS, 1))] };

    public void Add(TelemetryRow row)
    {
        if (row.State == TelemetryRow.RunningState)
        {
            runningS = Math.Max(runningS ?? 0, row.TimeS);
            CountUntil(runningS.Value);
        }
        else
        {
            endS = Math.Min(endS, row.TimeS);
        }
    }

    public void Add(double timeS, ReadOnlySpan<double> positionsM)
    {
        for (int link = 0; link < links.Length && !(timeS > runningS + LongestSilenceS); link++)
        {
            waiting.Enqueue((timeS, link, positionsM[link + 1] - positionsM[link]));
        }

        CountUntil(runningS ?? double.PositiveInfinity);
    }

    /// <param name="outcome">Null if it is not known.</param>
    public IReadOnlyList<LinkMetrics> Result(Outcome? outcome)
    {
        CountUntil(outcome?.TimeS ?? double.PositiveInfinity);
        bool unheard = runningS is null && outcome is { Status: not RunStatus.Completed };
        return unheard ? [] : [.. links.Where(link => link.HasSamples).Select(link => link.Result())];
    }

    private void CountUntil(double untilS)
    {
        while (waiting.TryPeek(out (double TimeS, int Link, double GapM) next) && next.TimeS < untilS + HalfPeriodS)
        {
            waiting.Dequeue();
            if (next.TimeS < endS + HalfPeriodS)
            {
                links[next.Link].Add(next.TimeS, next.GapM, flown.GoalAt(next.Link, next.TimeS));
            }
        }
    }
}

using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Computes a run's metrics from a stream of rows. It needs no files, and its memory does not grow with time.</summary>
public sealed class MetricsAccumulator(Experiment experiment)
{
    /// <summary>A gap has settled once it stays this near its goal.</summary>
    public const double SettlingBandM = 0.0075;

    /// <summary>Of the shipped coil. The metrics take each unit's own.</summary>
    public const double CoilResistanceOhm = 16;

    private readonly LinkAccumulator[] estimates =
        [.. LinkEnd.AllOf(experiment).Select(end => new LinkAccumulator(end.Unit, end.Neighbor))];

    private readonly LinkAccumulator[] trueGaps =
        [.. experiment.Units.Zip(experiment.Units.Skip(1), (left, right) => new LinkAccumulator(left, right))];

    private Experiment flown = experiment;

    // The end of the run, or the first period in which a unit no longer flew its law.
    private double endS = experiment.DurationS;

    public void Add(RunEvent happened)
    {
        if (happened.LiveGoals is { } live)
        {
            Follow(live);
        }
    }

    /// <summary>
    /// Follows the operator's goals. As on a unit, they win over a scheduled change of the same time, but not a later one.
    /// </summary>
    public void Follow(GoalChange live) =>
        flown = flown with { GoalChanges = [.. flown.GoalChanges.Append(live).OrderBy(change => Math.Round(change.TimeS, 1))] };

    /// <summary>Takes the coils' resistances and the tones' shapes from what the units have said of themselves.</summary>
    public void Describe(Experiment asFlown) =>
        flown = flown with { Described = asFlown.Described, CurrentLimitA = asFlown.CurrentLimitA };

    /// <summary>Counts the row if its unit is running and its link is in the experiment.</summary>
    public void Add(TelemetryRow row)
    {
        (int unit, int neighbor) = (row.Unit, row.Neighbor);
        endS = row.State == TelemetryRow.RunningState ? endS : Math.Min(endS, row.TimeS);
        for (int end = 0; end < estimates.Length; end++)
        {
            LinkAccumulator link = estimates[end];
            if (link.Unit == unit && link.Neighbor == neighbor && row.State == TelemetryRow.RunningState)
            {
                link.Add(row.TimeS, row.GapM, row.GoalM, row.ForceN, row.CurrentA);
                if (row is { Fresh: > 0, RangeM: { } rangeM })
                {
                    link.Compare(row.TimeS, rangeM, estimates[end ^ 1]);
                }
            }
        }
    }

    /// <summary>Takes true positions, left to right, and holds their gaps against the goals in force until the run ends.</summary>
    public void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
    {
        for (int i = 0; i < trueGaps.Length && timeS < endS + (Experiment.PeriodS / 2); i++)
        {
            trueGaps[i].Add(timeS, positionsM[i + 1] - positionsM[i], flown.GoalAt(i, timeS));
        }
    }

    /// <summary>The metrics so far. More rows may follow.</summary>
    public RunMetrics Result()
    {
        LinkAccumulator[] heard = [.. estimates.Where(link => link.HasSamples)];
        Dictionary<int, double> ohms = flown.AllUnits().ToDictionary(unit => unit.Number, unit => unit.Coil.ResistanceOhms);

        IReadOnlyList<ToneShape> shapes = ToneShape.AllOf(flown);
        double MeanSquareA2(LinkAccumulator end) => shapes[Array.IndexOf(estimates, end) / 2].Gain * end.MeanSquareAmplitudeA2 / 2;

        // Tones of different frequencies are orthogonal over a period, so their powers add.
        return new RunMetrics(
            [.. heard.Select(link => link.Result())],
            [.. trueGaps.Where(link => link.HasSamples).Select(link => link.Result())],
            [
                .. heard.GroupBy(link => link.Unit)
                    .Select(coil => new CoilMetrics(coil.Key, ohms[coil.Key] * coil.Sum(MeanSquareA2))),
            ]);
    }
}

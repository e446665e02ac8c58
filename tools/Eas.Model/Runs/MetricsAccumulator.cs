using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Computes a run's metrics from a stream of rows. It needs no files, and its memory does not grow with time.</summary>
public sealed class MetricsAccumulator(Experiment experiment)
{
    /// <summary>A gap has settled once it stays this near its goal.</summary>
    public const double SettlingBandM = 0.0075;

    /// <summary>
    /// A gap that was in the band for less than this may have been passing through. Under the paper's controller, a swing through
    /// the band takes about 6 s.
    /// </summary>
    public const double ProvingS = 10;

    /// <summary>Of the shipped coil. The metrics take each unit's own.</summary>
    public const double CoilResistanceOhm = 16;

    private readonly LinkAccumulator[] estimates =
        [.. LinkEnd.AllOf(experiment).Select(end => new LinkAccumulator(end.Unit, end.Neighbor))];

    private readonly TrueGapAccumulator trueGaps = new(experiment);
    private readonly List<RunWarning> warnings = [];
    private Experiment flown = experiment;
    private CoilForceMeter coilForces = new(experiment);

    public void Add(RunEvent happened)
    {
        if (happened.LiveGoals is { } live)
        {
            Follow(live);
        }

        if (happened.Warning is { } warning)
        {
            warnings.Add(warning);
        }
    }

    /// <summary>
    /// Follows the operator's goals. As on a unit, they win over a scheduled change of the same time, but not a later one.
    /// </summary>
    public void Follow(GoalChange live) => trueGaps.Follow(live);

    /// <summary>Takes the coils and the tones' shapes from what the units have said of themselves.</summary>
    public void Describe(Experiment asFlown)
    {
        flown = flown with { Described = asFlown.Described, CurrentLimitA = asFlown.CurrentLimitA };
        coilForces = new CoilForceMeter(flown);
    }

    /// <summary>Counts the row if its unit is running and its link is in the experiment.</summary>
    public void Add(TelemetryRow row)
    {
        (int unit, int neighbor) = (row.Unit, row.Neighbor);
        trueGaps.Add(row);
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

                if (coilForces.Add(end, row) is var (hereN, thereN))
                {
                    link.AddCoilForce(hereN);
                    estimates[end ^ 1].AddCoilForce(thereN);
                }
            }
        }
    }

    /// <summary>Takes true positions, left to right, and holds their gaps against the goals in force until the run ends.</summary>
    public void AddTruth(double timeS, ReadOnlySpan<double> positionsM) => trueGaps.Add(timeS, positionsM);

    /// <summary>The metrics so far. More rows may follow.</summary>
    public RunMetrics Result() => Gather(null);

    /// <summary>The metrics of a run that has ended in this way.</summary>
    internal RunMetrics Result(Outcome outcome) => Gather(outcome).EndedBy(outcome);

    private RunMetrics Gather(Outcome? outcome)
    {
        LinkAccumulator[] heard = [.. estimates.Where(link => link.HasSamples)];
        Dictionary<int, double> ohms = flown.AllUnits().ToDictionary(unit => unit.Number, unit => unit.Coil.ResistanceOhms);

        IReadOnlyList<ToneShape> shapes = ToneShape.AllOf(flown);
        double MeanSquareA2(LinkAccumulator end) => shapes[Array.IndexOf(estimates, end) / 2].Gain * end.MeanSquareAmplitudeA2 / 2;

        // Tones of different frequencies are orthogonal over a period, so their powers add.
        return new RunMetrics(
            [.. heard.Select(link => link.Result())],
            trueGaps.Result(outcome),
            [
                .. heard.GroupBy(link => link.Unit)
                    .Select(coil => new CoilMetrics(coil.Key, ohms[coil.Key] * coil.Sum(MeanSquareA2))),
            ])
        { Warnings = [.. warnings] };
    }
}

using Eas.Analysis.Motion;
using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Runs;

namespace Eas.Analysis.Fitting;

/// <summary>The ranges and amplitudes that a fit uses, and what it must know of the units that gave them.</summary>
internal sealed class MotionLog
{
    private const int LeadPeriods = 50;
    private const int MostPeriods = 12_000;
    private const int FewestRanges = 20;

    // Gliders touch at 0.2 m, and the model knows no contact force.
    private const double NearContactM = 0.21;

    private readonly double[] varianceShares;

    public MotionLog(RunFolder folder, Experiment experiment, IReadOnlyList<UnitDescription> units)
    {
        Model = new ChainModel(experiment, units);
        List<LinkEnd> ends = [.. LinkEnd.AllOf(experiment)];
        int controlStart = (int)Math.Round(experiment.ControlStartS / Experiment.PeriodS);
        bool controlled = folder.ReadTelemetry().Any(row => row.TimeS > experiment.ControlStartS);
        int first = controlled ? Math.Max(0, controlStart - LeadPeriods) : 0;
        List<TelemetryRow?[]> periods = [];
        foreach ((int period, List<TelemetryRow> rows) in LoggedPeriods.Of(folder, experiment).Where(logged => logged.Period >= first))
        {
            string? reason = period - first >= MostPeriods ? Invariant($"a fit takes {MostPeriods * Experiment.PeriodS} s at most")
                : rows.Exists(row => row is { Fresh: > 0, RangeM: < NearContactM, GapM: < NearContactM }) ? "two gliders may have touched"
                : null;
            if (reason is not null)
            {
                Cut = Invariant($"The log from {period * Experiment.PeriodS:0.#} s on is not used: {reason}.");
                break;
            }

            periods.AddRange(Enumerable.Repeat(new TelemetryRow?[ends.Count], period - first - periods.Count));
            periods.Add([.. ends.Select(end => rows.Find(row => (row.Unit, row.Neighbor) == (end.Unit, end.Neighbor)))]);
        }

        Count = periods.Count;
        CoilsOn = controlStart - first;
        Ends = [.. ends.Select((_, end) => new EndSeries([.. periods.Select(rows => rows[end])], CoilsOn, experiment.CurrentLimitA))];
        for (int link = 0; link < Model.Links; link++)
        {
            if (RangesM(link).Count() < FewestRanges)
            {
                throw new InputException(
                    $"{folder.Path}: link {experiment.Units[link]}-{experiment.Units[link + 1]} has fewer than {FewestRanges} ranges "
                    + $"to fit. {Cut ?? "Give a run that flew for longer."}");
            }
        }

        varianceShares = [.. Ends.Select(end => Overlap(end, experiment.Filter.AveragePoints, 0))];
        SlowNoiseFactor = 1 + (2 * Ends.Sum(end => Overlap(end, experiment.Filter.AveragePoints, 1)) / varianceShares.Sum());
    }

    public ChainModel Model { get; }

    /// <summary>Each link's left end, then its right.</summary>
    public EndSeries[] Ends { get; }

    /// <summary>The number of periods.</summary>
    public int Count { get; }

    /// <summary>The index of the first period with control. Before it, the gliders may be held.</summary>
    public int CoilsOn { get; }

    /// <summary>Why the end of the log is left out, if it is.</summary>
    public string? Cut { get; }

    /// <summary>
    /// Two periods share a reading, so a mean of many ranges has this many times the variance that it would have otherwise.
    /// </summary>
    public double SlowNoiseFactor { get; }

    /// <summary>Both ends' ranges, in order of time.</summary>
    public IEnumerable<double> RangesM(int link) =>
        Ends[2 * link].RangeM.Zip(Ends[(2 * link) + 1].RangeM).SelectMany(pair => new[] { pair.First, pair.Second }).Where(double.IsFinite);

    /// <summary>The variance of a period's range, with the sensor's rounding to millimetres.</summary>
    public double RangeVarianceM2(int end, double gapM, double noiseM) =>
        (Math.Pow(Model.ReadingDeviationM(end, gapM, noiseM), 2) + (1e-6 / 12)) * varianceShares[end];

    // The covariance of two windows' averages, per variance of a reading: the chance that a point of each holds the same one.
    private static double Overlap(EndSeries end, int points, int periodsApart) =>
        (from one in Enumerable.Range(0, points)
         from other in Enumerable.Range(periodsApart * points, points)
         select Math.Max(0, 1 - (Math.Abs(one - other) * end.ReadingsPerPeriod / points))).Average();
}

namespace Eas.Runs;

/// <summary>Gathers <see cref="LegMetrics"/> from the samples of one gap with one goal.</summary>
internal sealed class LegAccumulator(double startS, double startGapM, double? goalM)
{
    // The nanometre keeps a gap exactly on the band's edge inside it, however the subtraction rounds.
    private const double BandM = MetricsAccumulator.SettlingBandM + 1e-9;

    private readonly SteadyWindow errors = new();
    private readonly SteadyWindow differences = new();
    private readonly double direction = goalM < startGapM ? -1 : 1;
    private double endS;
    private double lastGapM;
    private double overshootM;
    private double? inBandSinceS;
    private double peakForceN;
    private double forceSquares;
    private long forceCount;

    public double? GoalM => goalM;

    public void Add(double timeS, double gapM, double? forceN)
    {
        endS = timeS;
        lastGapM = gapM;
        if (forceN is { } force)
        {
            peakForceN = Math.Max(peakForceN, Math.Abs(force));
            forceSquares += force * force;
            forceCount++;
        }

        if (gapM - goalM is { } error)
        {
            overshootM = Math.Max(overshootM, direction * error);
            inBandSinceS = Math.Abs(error) <= BandM ? inBandSinceS ?? timeS : null;
            errors.Add(timeS, error);
        }
    }

    public void AddDifference(double timeS, double differenceM) => differences.Add(timeS, differenceM);

    public LegMetrics Result()
    {
        double[]? steady = errors.IsFull ? [.. errors.Values] : null;
        double bias = steady?.Average() ?? 0;
        return new LegMetrics
        {
            GoalM = goalM,
            StartS = ToMillisecond(startS),
            EndS = ToMillisecond(endS),
            SettlingS = inBandSinceS is { } since ? ToMillisecond(since) : null,
            OvershootM = goalM is null ? null : overshootM,
            PeakForceN = forceCount > 0 ? peakForceN : null,
            RmsForceN = forceCount > 0 ? Math.Sqrt(forceSquares / forceCount) : null,
            MeanErrorM = steady?.Average(Math.Abs),
            MaxErrorM = steady?.Max(Math.Abs),
            ErrorVarianceM2 = steady?.Average(error => (error - bias) * (error - bias)),
            EndsDifferM = steady is not null && differences.Values.Any() ? differences.Values.Average() : null,
            FinalGapM = lastGapM,
        };
    }

    private static double ToMillisecond(double timeS) => Math.Round(timeS, 3);
}

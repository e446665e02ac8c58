namespace Eas.Runs;

/// <summary>Gathers <see cref="LegMetrics"/> from the samples of one gap with one goal.</summary>
internal sealed class LegAccumulator(double startS, double startGapM, double? goalM)
{
    // The nanometre keeps a gap exactly on the band's edge inside it, however the subtraction rounds.
    private const double BandM = MetricsAccumulator.SettlingBandM + 1e-9;

    private readonly SteadyWindow errors = new();
    private readonly SteadyWindow differences = new();
    private readonly Magnitudes forces = new();
    private readonly Magnitudes coilForces = new();
    private readonly double direction = goalM < startGapM ? -1 : 1;
    private double endS;
    private double lastGapM;
    private double overshootM;
    private double? inBandSinceS;

    public double? GoalM => goalM;

    public void Add(double timeS, double gapM, double? forceN)
    {
        endS = timeS;
        lastGapM = gapM;
        if (forceN is { } force)
        {
            forces.Add(force);
        }

        if (gapM - goalM is { } error)
        {
            overshootM = Math.Max(overshootM, direction * error);
            inBandSinceS = Math.Abs(error) <= BandM ? inBandSinceS ?? timeS : null;
            errors.Add(timeS, error);
        }
    }

    public void AddDifference(double timeS, double differenceM) => differences.Add(timeS, differenceM);

    public void AddCoilForce(double forceN) => coilForces.Add(forceN);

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
            PeakForceN = forces.Peak,
            RmsForceN = forces.Rms,
            PeakCoilForceN = coilForces.Peak,
            RmsCoilForceN = coilForces.Rms,
            MeanErrorM = steady?.Average(Math.Abs),
            RmsErrorM = steady is null ? null : Math.Sqrt(steady.Average(error => error * error)),
            MaxErrorM = steady?.Max(Math.Abs),
            ErrorVarianceM2 = steady?.Average(error => (error - bias) * (error - bias)),
            EndsDifferM = steady is not null && differences.Values.Any() ? differences.Values.Average() : null,
            FinalGapM = lastGapM,
        };
    }

    private static double ToMillisecond(double timeS) => Math.Round(timeS, 3);

    private sealed class Magnitudes
    {
        private double squares;
        private long count;

        public double? Peak { get; private set; }

        public double? Rms => count > 0 ? Math.Sqrt(squares / count) : null;

        public void Add(double value)
        {
            Peak = Math.Max(Peak ?? 0, Math.Abs(value));
            squares += value * value;
            count++;
        }
    }
}

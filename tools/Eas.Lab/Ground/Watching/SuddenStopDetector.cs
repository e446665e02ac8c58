using Eas.Experiments;

namespace Eas.Ground.Watching;

/// <summary>
/// Finds a gap that stops at once while the coils push on. Friction that did not slow it before cannot do that.
/// Either a glider has hit something, or both sensors have begun to see something that does not move.
/// </summary>
internal sealed class SuddenStopDetector
{
    /// <summary>From this speed on, a stop is plain even after a little braking, as the fast controller gives.</summary>
    public const double FastMS = 0.008;

    // The paper's law moves a gap at 3 to 6 mm/s where the benchmark's sensors become blocked.
    private const double SlowestMS = 0.003;

    // Three spans in a row are compared. A short one finds a fast gap soon, and a long one sees a slow gap through the noise.
    private static readonly int[] SpanPeriods = [12, 25];

    private readonly (double GapM, double CoilsMS2)[] past = new (double, double)[3 * SpanPeriods[^1]];
    private int periods;

    public void Add(double rangeM, double coilsMS2) => past[periods++ % past.Length] = (rangeM, coilsMS2);

    public Diagnosis? Fault(SensorPair sensors)
    {
        foreach (int span in SpanPeriods)
        {
            if (periods < 3 * span)
            {
                break;
            }

            double deviationMS = Math.Sqrt(sensors.VarianceM2 * 12 / span) / (span * Experiment.PeriodS);
            (double rateMS, double coilsMS2) = Line(span, 1);
            if (Math.Abs(rateMS) > Math.Max(SlowestMS, 10 * deviationMS) && Stopped(span, rateMS, coilsMS2))
            {
                return new(
                    "gap-stuck",
                    Invariant($"stopped dead from {Math.Abs(rateMS) * 1e3:F0} mm/s, though its coils drove it on. Now {sensors.Readings}. ")
                    + "Either a glider has hit something, or something stands in both sensors' cones.");
            }
        }

        return null;
    }

    private bool Stopped(int span, double rateMS, double coilsMS2)
    {
        int way = Math.Sign(rateMS);
        ((double RateMS, double CoilsMS2) before, (double RateMS, double CoilsMS2) after) = (Line(span, 2), Line(span, 0));
        bool drivenAsBefore = way * after.CoilsMS2 > Math.Max(0.95 * way * coilsMS2, 0.5 * way * before.CoilsMS2);

        // A gap that was gathering speed had little to hold it back, so it needed braking. Any other needed less force, at least.
        // The shares are empirical: they must find blocked sensors in the benchmarks, and stop none of the sound rigs.
        return Math.Abs(after.RateMS) < 0.15 * Math.Abs(rateMS)
            && way * after.CoilsMS2 > 0
            && Braking(2 * span, way) < (Math.Abs(rateMS) > FastMS && !drivenAsBefore ? 0.25 : 0.08) * Math.Abs(rateMS)
            && before.RateMS / rateMS is > 0 and var share && share < (drivenAsBefore ? 1.1 : 0.6);
    }

    // The speed that the coils have taken off in the last periods.
    private double Braking(int count, int way) => Enumerable.Range(periods - count, count)
        .Sum(period => Math.Max(0, -way * past[period % past.Length].CoilsMS2) * Experiment.PeriodS);

    // The gap's slope and the coils' mean acceleration in a span; 0 is the newest.
    private (double RateMS, double CoilsMS2) Line(int span, int age)
    {
        (double moment, double coils) = (0, 0);
        for (int index = 0; index < span; index++)
        {
            (double gapM, double coilsMS2) = past[(periods - ((age + 1) * span) + index) % past.Length];
            moment += (index - ((span - 1) / 2.0)) * gapM;
            coils += coilsMS2;
        }

        return (moment * 12 / (span * ((span * span) - 1)) / Experiment.PeriodS, coils / span);
    }
}

using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Ground.Watching;

/// <summary>
/// Turns gaps and amplitudes into each link's spread: the distance from the centre of mass of all units on its left to that of all
/// on its right. Only forces across the link change it, so each link of a chain can be judged alone. In a pair it is the gap.
/// </summary>
internal sealed class ChainMotion
{
    // The ranges in a row are centred 113 ms before its period. So what moved them was the force of two rows before.
    private const int DelayPeriods = 2;

    private readonly Experiment experiment;
    private readonly IReadOnlyList<UnitDescription> units;
    private readonly int links;
    private readonly double[][] weights;
    private readonly double[] perNewton;
    private readonly (int Left, int Right)[] tonePairs;
    private readonly double[,] gains;

    // By end, as LinkEnd.AllOf orders them. A lost row's amplitude is taken to be the one before.
    private readonly double[] amplitudesA;
    private readonly int[] missed;

    // By period in a ring, then by link.
    private readonly double[][] forcesN;
    private readonly double[][] doubtsN;
    private int period;

    public ChainMotion(Experiment experiment, IReadOnlyList<UnitDescription> units)
    {
        (this.experiment, this.units, links) = (experiment, units, experiment.Links.Count);
        double[] leftKg = [.. Enumerable.Range(1, links).Select(count => units.Take(count).Sum(unit => unit.MassKilograms))];
        double[] rightKg = [.. Enumerable.Range(1, links).Select(count => units.Skip(count).Sum(unit => unit.MassKilograms))];
        perNewton = [.. leftKg.Zip(rightKg, (left, right) => (1 / left) + (1 / right))];
        weights =
        [
            .. Enumerable.Range(0, links).Select(link => Enumerable.Range(0, links)
                .Select(gap => gap < link ? leftKg[gap] / leftKg[link] : rightKg[gap] / rightKg[link]).ToArray()),
        ];
        tonePairs =
        [
            .. from left in Enumerable.Range(0, 2 * links)
               from right in Enumerable.Range(0, 2 * links)
               where PlaceOf(left) < PlaceOf(right) && experiment.Links[left / 2].FrequencyHz == experiment.Links[right / 2].FrequencyHz
               select (left, right),
        ];
        gains = ToneShape.Gains(experiment);
        amplitudesA = new double[2 * links];
        missed = new int[2 * links];
        forcesN = [.. Enumerable.Range(0, DelayPeriods + 1).Select(_ => new double[links])];
        doubtsN = [.. Enumerable.Range(0, DelayPeriods + 1).Select(_ => new double[links])];
    }

    /// <summary>The most periods for which any end's amplitude has not been heard.</summary>
    public int Unheard => missed.Max();

    private double[] ActingN => forcesN[(period + 1) % forcesN.Length];

    /// <param name="rows">One period's, by end; null where lost.</param>
    public void Step(TelemetryRow?[] rows, SensorPair[] gaps)
    {
        double[] beforeN = forcesN[period % forcesN.Length];
        period++;
        double[] nowN = forcesN[period % forcesN.Length];
        double[] doubtN = doubtsN[period % forcesN.Length];
        Array.Clear(nowN);
        Array.Clear(doubtN);
        for (int end = 0; end < rows.Length; end++)
        {
            amplitudesA[end] = rows[end]?.CurrentA ?? amplitudesA[end];
        }

        foreach ((int left, int right) in tonePairs)
        {
            double pullN = Pull(PlaceOf(left), PlaceOf(right), gaps) * gains[left / 2, right / 2] * amplitudesA[left] * amplitudesA[right];
            for (int link = PlaceOf(left); link < PlaceOf(right); link++)
            {
                nowN[link] -= pullN;
            }
        }

        for (int end = 0; end < rows.Length; end++)
        {
            // A change that shows after lost rows may have come in any of them.
            double lateN = rows[end] is null ? 0 : missed[end] * Math.Abs(nowN[end / 2] - beforeN[end / 2]);
            doubtN[end / 2] = Math.Max(doubtN[end / 2], lateN);
            missed[end] = rows[end] is null ? missed[end] + 1 : 0;
        }
    }

    public Moment Of(int link, SensorPair[] gaps)
    {
        (double rangeM, double varianceM2, double smoothM, double smoothM2, double rateMS) = (0, 0, 0, 0, 0);
        for (int index = 0; index < links; index++)
        {
            (double weight, SensorPair gap) = (weights[link][index], gaps[index]);
            rangeM += weight * gap.RangeM;
            varianceM2 += weight * weight * gap.VarianceM2;
            smoothM += weight * gap.GapM;
            smoothM2 += weight * weight * gap.GapDeviationM * gap.GapDeviationM;
            rateMS += weight * gap.RateMS;
        }

        // In open loop the amplitudes are all that the coils will ever give.
        double strongestN = experiment.Controller == ControllerKind.OpenLoop && Math.Abs(ActingN[link]) >= Stretch.DrivenN
            ? Math.Abs(ActingN[link])
            : Pull(link, link + 1, gaps) * gains[link, link] * LimitA(link) * LimitA(link + 1);
        double doubtN = doubtsN[(period + 1) % doubtsN.Length][link];
        return new Moment(
            gaps[link].IsMeasured ? rangeM : null, varianceM2, smoothM, Math.Sqrt(smoothM2), rateMS,
            ActingN[link] * perNewton[link], doubtN * perNewton[link], strongestN * perNewton[link], perNewton[link]);
    }

    /// <summary>What the coils do to the link's gap itself, which the links beside it push on too.</summary>
    public double GapAccelerationMS2(int link)
    {
        double[] acting = ActingN;
        return ((acting[link] - (link > 0 ? acting[link - 1] : 0)) / units[link].MassKilograms)
            + ((acting[link] - (link + 1 < links ? acting[link + 1] : 0)) / units[link + 1].MassKilograms);
    }

    private static int PlaceOf(int end) => (end + 1) / 2;

    private double LimitA(int place) => Math.Min(experiment.CurrentLimitA, units[place].Limits.CurrentAmps);

    // The watch's one use of the force model: the mean pull per product of two sines' amplitudes.
    private double Pull(int left, int right, SensorPair[] gaps)
    {
        double distanceM = 0;
        for (int link = left; link < right; link++)
        {
            distanceM += gaps[link].GapM;
        }

        return CoilForce.MeanPull(units[left].Coil, units[right].Coil, distanceM);
    }
}

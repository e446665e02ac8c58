using Eas.Boards;
using Eas.Experiments;

namespace Eas.Analysis.Motion;

/// <summary>
/// How coil currents move a chain of gliders, at a force scale of 1. Places, links and ends count from the left: link i joins the
/// places i and i + 1, and has the ends 2i and 2i + 1. A positive force, rate or acceleration widens a gap. Equal signs attract.
/// </summary>
/// <remarks>
/// A link's <em>spread</em> is the distance from the centre of mass of all units on its left to that of all on its right. Only the
/// force across that link changes it, so spreads uncouple the chain. In a pair, the spread is the gap.
/// </remarks>
internal sealed class ChainModel
{
    private readonly IReadOnlyList<UnitDescription> units;
    private readonly double currentLimitA;
    private readonly double[,] gains;
    private readonly TonePair[] tonePairs;

    // By link, the mass on each side of it.
    private readonly double[] leftKg;
    private readonly double[] rightKg;

    /// <param name="units">Left to right. Their masses, coils and current limits count.</param>
    public ChainModel(Experiment experiment, IReadOnlyList<UnitDescription> units)
    {
        (this.units, currentLimitA, Links, gains) = (units, experiment.CurrentLimitA, experiment.Links.Count, ToneShape.Gains(experiment));
        leftKg = [.. Enumerable.Range(1, Links).Select(count => units.Take(count).Sum(unit => unit.MassKilograms))];
        rightKg = [.. Enumerable.Range(1, Links).Select(count => units.Skip(count).Sum(unit => unit.MassKilograms))];
        tonePairs =
        [
            .. from left in Enumerable.Range(0, 2 * Links)
               from right in Enumerable.Range(0, 2 * Links)
               where PlaceOf(left) < PlaceOf(right) && gains[left / 2, right / 2] > 0
               select new TonePair(left, right, gains[left / 2, right / 2]),
        ];
    }

    /// <summary>The number of links.</summary>
    public int Links { get; }

    /// <summary>Each link's own two ends, and the ends of different links that share a frequency.</summary>
    public IReadOnlyList<TonePair> TonePairs => tonePairs;

    /// <summary>Where an end's unit stands.</summary>
    public static int PlaceOf(int end) => (end + 1) / 2;

    public double MassKg(int place) => units[place].MassKilograms;

    /// <summary>The most current that a unit may drive. A unit with two links shares it between them.</summary>
    public double LimitA(int place) => Math.Min(currentLimitA, units[place].Limits.CurrentAmps);

    /// <summary>A link's mean pull per product of its two amplitudes. It is positive.</summary>
    public double PullNPerA2(int link, double gapM) => PullNPerA2(new TonePair(2 * link, (2 * link) + 1, gains[link, link]), gapM);

    /// <summary>The same for any two ends that share a frequency.</summary>
    public double PullNPerA2(TonePair pair, double distanceM) =>
        pair.Gain * CoilForce.MeanPull(units[pair.Left].Coil, units[pair.Right].Coil, distanceM);

    /// <summary>The size of a link's force if both its units give it all their current.</summary>
    public double StrongestN(int link, double gapM) => PullNPerA2(link, gapM) * LimitA(link) * LimitA(link + 1);

    /// <summary>Gives the force across each link: the sum over all tone pairs with a unit on each side of it.</summary>
    /// <param name="amplitudesA">By end.</param>
    /// <param name="gapsM">By link.</param>
    /// <param name="forcesN">Takes the result, by link.</param>
    public void LinkForces(ReadOnlySpan<double> amplitudesA, ReadOnlySpan<double> gapsM, Span<double> forcesN)
    {
        forcesN.Clear();
        foreach (TonePair pair in tonePairs)
        {
            double pullN = PullNPerA2(pair, pair.DistanceM(gapsM)) * amplitudesA[pair.LeftEnd] * amplitudesA[pair.RightEnd];
            for (int link = pair.Left; link < pair.Right; link++)
            {
                forcesN[link] -= pullN;
            }
        }
    }

    /// <summary>A gap's acceleration from the forces across all links. Those beside it push on its units too.</summary>
    public double GapAccelerationMS2(int link, ReadOnlySpan<double> forcesN) =>
        ((forcesN[link] - (link > 0 ? forcesN[link - 1] : 0)) / units[link].MassKilograms)
        + ((forcesN[link] - (link + 1 < Links ? forcesN[link + 1] : 0)) / units[link + 1].MassKilograms);

    /// <summary>A gap's acceleration from a newton that pushes one unit to the right.</summary>
    public double GapPerNewton(int link, int place) =>
        place == link ? -1 / units[place].MassKilograms : place == link + 1 ? 1 / units[place].MassKilograms : 0;

    /// <summary>A gap's acceleration from a newton that pushes a pair apart.</summary>
    public double GapPerNewton(int link, TonePair pair) => GapPerNewton(link, pair.Right) - GapPerNewton(link, pair.Left);

    /// <summary>A gap's acceleration from a newton across a link, its own or another.</summary>
    public double GapPerLinkNewton(int gap, int link) => GapPerNewton(gap, link + 1) - GapPerNewton(gap, link);

    /// <summary>A spread's acceleration from a newton across its link: the inverse of the two sides' reduced mass.</summary>
    public double SpreadPerNewton(int link) => (1 / leftKg[link]) + (1 / rightKg[link]);

    /// <summary>A link's spread is the sum of all gaps, each times this weight. Its own gap has the weight 1.</summary>
    public double SpreadWeight(int link, int gap) => gap < link ? leftKg[gap] / leftKg[link] : rightKg[gap] / rightKg[link];

    /// <summary>The standard deviation of one reading of an end's sensor. It grows with the distance to the reflector.</summary>
    /// <param name="noiseM">The same at no distance: a model's <c>range_noise_m</c>.</param>
    public double ReadingDeviationM(int end, double gapM, double noiseM)
    {
        UnitDescription unit = units[PlaceOf(end)];
        var sensor = (end % 2 == 0 ? unit.RightSensor : unit.LeftSensor) ?? unit.LeftSensor ?? unit.RightSensor;
        double distanceM = gapM - (sensor?.MountingOffsetMetres ?? 0);
        return Math.Max(0, noiseM + (PlantModel.RangeNoisePerM2 * distanceM * distanceM));
    }
}

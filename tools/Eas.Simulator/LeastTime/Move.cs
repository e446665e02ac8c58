using Eas.Boards;
using Eas.Experiments;

namespace Eas.Simulator.LeastTime;

/// <summary>
/// A move from rest on a level bench plant, and what the coils can do for it. A link's <i>drive</i> is its pull as a share of the
/// most that it has, with both coils at their limits: from -1 to 1.
/// </summary>
internal sealed class Move
{
    private const int Mixtures = 16;

    private readonly IReadOnlyList<ToneShape> shapes;
    private readonly IReadOnlyList<UnitDescription> units;
    private readonly double[] fullProductsA2;

    public Move(Experiment experiment, IReadOnlyList<double> startsM, IReadOnlyList<double> goalsM)
    {
        (shapes, StartsM, GoalsM) = (ToneShape.AllOf(experiment), startsM, goalsM);
        Plant plant = Plant.Named(Plant.BenchName, experiment);
        units = experiment.AllUnits();
        MassesKg = [.. units.Select(unit => unit.MassKilograms)];
        FrictionNsPerM = plant.FrictionNsPerM;
        double LimitA(int place) => Math.Min(experiment.CurrentLimitA, units[place].Limits.CurrentAmps);
        fullProductsA2 = [.. shapes.Select((shape, link) => plant.ForceScale * shape.Gain * LimitA(link) * LimitA(link + 1) / 2)];
        Sharing = [.. Enumerable.Range(0, Links - 1).Select(Edges)];
    }

    public int Links => StartsM.Count;

    /// <summary>Whether every tone has the time to reach the current limit.</summary>
    public bool IsDrivable => shapes.All(shape => shape.ReachesPeak);

    public IReadOnlyList<double> StartsM { get; }

    public IReadOnlyList<double> GoalsM { get; }

    public double[] MassesKg { get; }

    public double FrictionNsPerM { get; }

    /// <summary>
    /// By inner unit, what its peak allows its two links: left·|drive| + right·|drive| ≤ 1 for each entry. It takes the links' other
    /// ends to be at their limits. Two inner neighbours cannot both be, so with four units or more this may allow too much.
    /// </summary>
    public IReadOnlyList<(double Left, double Right)[]> Sharing { get; }

    public double FullPullN(int link, double gapM) => fullProductsA2[link] * CoilForce.Loops(units[link].Coil, units[link + 1].Coil, gapM);

    public double LeastGapM(int link) => Math.Max(units[link].Limits.MinimumGapMetres, units[link + 1].Limits.MinimumGapMetres);

    // The convex hull of the mixtures whose peak is 1: a unit can alternate between two mixtures, and gets their mean.
    private (double Left, double Right)[] Edges(int leftLink)
    {
        double Peak(double left, double right) => ToneShape.PeakOfSumA(shapes[leftLink], left, shapes[leftLink + 1], right);
        static double Cross((double X, double Y) one, (double X, double Y) other) => (one.X * other.Y) - (one.Y * other.X);

        List<(double X, double Y)> hull = [];
        for (int mixture = 0; mixture <= Mixtures; mixture++)
        {
            // Turning both ends of a link over leaves its force, so the sign with the lower peak is free to take.
            double right = (double)mixture / Mixtures;
            double peak = Math.Min(Peak(1 - right, right), Peak(1 - right, -right));
            (double X, double Y) point = ((1 - right) / peak, right / peak);
            while (hull is [.., var before, var last] && Cross(before, last) + Cross(last, point) < Cross(before, point) + 1e-6)
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(point);
        }

        return [.. hull.Zip(hull.Skip(1), (one, next) => ((next.Y - one.Y) / Cross(one, next), (one.X - next.X) / Cross(one, next)))];
    }
}

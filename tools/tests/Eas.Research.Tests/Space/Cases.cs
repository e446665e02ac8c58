using CsCheck;
using Eas.Runs;
using Eas.Space;

namespace Eas.Research.Tests.Space;

/// <summary>Random vectors and formations, and what the tests do with them.</summary>
internal static class Cases
{
    public static FormationSettings Settings { get; } = FormationFile.Parse(
        "format = 1\nring = { satellites = 3, start_spacing_m = 1, goal_spacing_m = 1 }", "defaults").Settings;

    /// <summary>Evenly from -1 to 1. CsCheck's doubles favour round values.</summary>
    public static Gen<double> Share { get; } = Gen.Int[-1_000_000, 1_000_000].Select(step => step / 1e6);

    public static Gen<Vector3D> InCube { get; } = Gen.Select(Share, Share, Share, (x, y, z) => new Vector3D(x, y, z));

    public static Gen<Vector3D> Direction { get; } =
        InCube.Where(point => point.Length > 0.1).Select(point => point / point.Length);

    /// <summary>Two directions at right angles, as far as rounding allows.</summary>
    public static Gen<(Vector3D Along, Vector3D Sideways)> Axes { get; } = Direction
        .Select(Direction, (a, b) => (a, b: Cross(a, b)))
        .Where(pair => pair.b.Length > 0.1)
        .Select(pair => (pair.a, pair.b / pair.b.Length));

    /// <summary>
    /// Two to six moving satellites near the corners of a cube, on a random tree with random further links and springs.
    /// </summary>
    public static Gen<Formation> Connected { get; } = Gen.Int[2, 6].SelectMany(count => Gen.Select(
        InCube.Array[3 * count], Gen.Int[0, 1000].Array[count], Share.Array[count * count], (vectors, parents, chances) =>
        {
            Vector3D Near(int i, Vector3D offset) => (0.55 * new Vector3D(i & 1, (i >> 1) & 1, i >> 2)) + (0.04 * offset);
            Vector3D Goal(int i) => Near(i, vectors[(2 * count) + i]);
            return new Formation(
                Settings,
                [.. Enumerable.Range(0, count).Select(i => new Satellite(Near(i, vectors[i]), 1e-4 * vectors[count + i]))],
                [
                    .. from high in Enumerable.Range(1, count - 1)
                       from low in Enumerable.Range(0, high)
                       where low == parents[high] % high || chances[(low * count) + high] > 0.4
                       select new Link(low, high, Goal(high) - Goal(low), 0.02 + (0.01 * chances[(high * count) + low])),
                ]);
        }));

    public static Gen<double> PowerOfTen(int lowest, int highest) =>
        Gen.Int[100 * lowest, 100 * highest].Select(step => Math.Pow(10, step / 100.0));

    public static Vector3D Cross(Vector3D a, Vector3D b) =>
        new((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));

    /// <summary>Fails on NaN too.</summary>
    public static void AssertNear(Vector3D expected, Vector3D actual, double tolerance) =>
        Assert.True((expected - actual).Largest <= tolerance, $"Expected {expected} within {tolerance}, but got {actual}.");

    public static Formation With(this Formation formation, Func<FormationSettings, FormationSettings> change) =>
        formation with { Settings = change(formation.Settings) };

    public static (Outcome Outcome, FormationMetrics Metrics) Fly(this Formation formation)
    {
        var flight = new Flight(formation);
        var meter = new FlightMeter(flight);
        Outcome? outcome = null;
        while (outcome is null)
        {
            outcome = flight.Step();
            meter.Measure();
        }

        return (outcome, meter.Metrics);
    }
}

namespace Eas.Space;

/// <summary>Finds close points without trying every pair, by sorting them into cubes.</summary>
public static class NearPairs
{
    /// <summary>The pairs that are less than <paramref name="reachM"/> apart, in the order of their higher index.</summary>
    public static IEnumerable<(int Low, int High)> Of(IReadOnlyList<Vector3D> pointsM, double reachM)
    {
        Dictionary<(long X, long Y, long Z), List<int>> cubes = [];
        for (int high = 0; high < pointsM.Count; high++)
        {
            Vector3D scaled = pointsM[high] / reachM;
            (long x, long y, long z) = ((long)Math.Floor(scaled.X), (long)Math.Floor(scaled.Y), (long)Math.Floor(scaled.Z));
            for (int around = 0; around < 27; around++)
            {
                (long, long, long) beside = (x - 1 + (around % 3), y - 1 + (around / 3 % 3), z - 1 + (around / 9));
                if (!cubes.TryGetValue(beside, out List<int>? cube))
                {
                    continue;
                }

                foreach (int low in cube)
                {
                    if ((pointsM[low] - pointsM[high]).Length < reachM)
                    {
                        yield return (low, high);
                    }
                }
            }

            cubes.TryAdd((x, y, z), []);
            cubes[(x, y, z)].Add(high);
        }
    }
}

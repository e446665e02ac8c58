namespace Eas.Space;

/// <summary>
/// Finds satellites that touch, linked or not. It follows only the pairs that were near when it last searched, and searches
/// again before any other pair could have met.
/// </summary>
public sealed class CollisionWatch(IReadOnlyList<Vector3D> startsM, double contactM)
{
    private readonly Vector3D[] beforeM = [.. startsM];
    private readonly Vector3D[] searchedAtM = [.. startsM];
    private (int Low, int High)[] nearPairs = [];

    /// <summary>How far each satellite may go before the next search. Negative until the first.</summary>
    private double leewayM = -1;

    /// <summary>A pair that touched on the straight way from the last positions to these, or null.</summary>
    public (int Low, int High)? MoveTo(ReadOnlySpan<Vector3D> positionsM)
    {
        if (FarthestM(searchedAtM, positionsM) > leewayM)
        {
            leewayM = Math.Max(contactM / 2, FarthestM(beforeM, positionsM));
            beforeM.CopyTo(searchedAtM, 0);
            nearPairs = [.. NearPairs.Of(searchedAtM, contactM + (2 * leewayM))];
        }

        foreach ((int low, int high) in nearPairs)
        {
            if (ClosestM(beforeM[low] - beforeM[high], positionsM[low] - positionsM[high]) < contactM)
            {
                return (low, high);
            }
        }

        positionsM.CopyTo(beforeM);
        return null;
    }

    private static double FarthestM(ReadOnlySpan<Vector3D> fromM, ReadOnlySpan<Vector3D> toM)
    {
        double farthestM = 0;
        for (int i = 0; i < fromM.Length; i++)
        {
            farthestM = Math.Max(farthestM, (toM[i] - fromM[i]).Length);
        }

        return farthestM;
    }

    private static double ClosestM(Vector3D fromM, Vector3D toM)
    {
        Vector3D wayM = toM - fromM;
        double squared = wayM.Dot(wayM);
        double share = squared > 0 ? Math.Clamp(-fromM.Dot(wayM) / squared, 0, 1) : 0;
        return (fromM + (share * wayM)).Length;
    }
}

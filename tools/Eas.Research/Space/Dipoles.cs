namespace Eas.Space;

/// <summary>The far-field force between two magnetic moments.</summary>
public static class Dipoles
{
    /// <summary>c₀, which is 3 μ₀ / 4π, in N/A².</summary>
    public const double ForceConstant = 3e-7;

    /// <summary>The force on the satellite that has <paramref name="ownAm2"/>.</summary>
    /// <param name="apartM">Its position less the other's.</param>
    public static Vector3D ForceN(Vector3D apartM, Vector3D ownAm2, Vector3D otherAm2)
    {
        Vector3D axis = 1 / apartM.Length * apartM;
        (double ownAlong, double otherAlong) = (ownAm2.Dot(axis), otherAm2.Dot(axis));
        double along = ownAm2.Dot(otherAm2) - (5 * ownAlong * otherAlong);
        return Coupling(apartM) * ((otherAlong * ownAm2) + (ownAlong * otherAm2) + (along * axis));
    }

    /// <summary>The mean over whole cycles, when the moments are the amplitudes of one tone: the paper's Proposition 1.</summary>
    public static Vector3D MeanForceN(Vector3D apartM, Vector3D ownAm2, Vector3D otherAm2) =>
        0.5 * ForceN(apartM, ownAm2, otherAm2);

    /// <summary>Newtons for each (A·m²)² of the paper's force function f.</summary>
    public static double Coupling(Vector3D apartM)
    {
        double squared = apartM.Dot(apartM);
        return ForceConstant / (squared * squared);
    }
}

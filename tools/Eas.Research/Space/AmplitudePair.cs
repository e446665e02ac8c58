namespace Eas.Space;

/// <summary>The amplitudes of a link's tone, as magnetic moments.</summary>
/// <param name="LowAm2">Of the lower-numbered satellite: the paper's g.</param>
/// <param name="HighAm2">Of the other: h.</param>
public readonly record struct AmplitudePair(Vector3D LowAm2, Vector3D HighAm2)
{
    /// <summary>
    /// The pair whose mean force on the low end is <paramref name="forceN"/>: the paper's Proposition 2. Both ends must pass the
    /// low end's arguments. With its own, which are the negatives, the high end would reverse the force.
    /// </summary>
    /// <param name="apartM">The low end's position less the high end's; not zero.</param>
    public static AmplitudePair For(Vector3D apartM, Vector3D forceN)
    {
        double sizeN = forceN.Largest;
        if (sizeN == 0)
        {
            return default;
        }

        // A force near 1 has squares that cannot underflow, however well the formation has settled.
        Vector3D force = forceN / sizeN;
        Vector3D axis = 1 / apartM.Length * apartM;
        double along = force.Dot(axis);
        Vector3D sideways = force - (along * axis);

        // With Φ = √(along² + 2 sideways²), the paper's sideways amplitude √((Φ − |along|) / 2) cancels near the axis and needs
        // a direction that is lost there. It equals |sideways| / √(Φ + |along|), which has neither fault.
        double root = Math.Sqrt(Math.Sqrt((along * along) + (2 * sideways.Dot(sideways))) + Math.Abs(along));

        // A force at right angles is served as the limit of a push, so it needs no case of its own.
        double sign = along < 0 ? -1 : 1;
        double scale = Math.Sqrt(2 * sizeN / Dipoles.Coupling(apartM));
        Vector3D high = scale * ((root / 2 * axis) - (sign / root * sideways));
        return new AmplitudePair(-sign * high, high);
    }

    /// <summary>The mean force on the low end.</summary>
    public Vector3D MeanForceN(Vector3D apartM) => Dipoles.MeanForceN(apartM, LowAm2, HighAm2);
}

using Eas.Space;

namespace Eas.Research.Tests.Space;

/// <summary>The paper's g and h, evaluated just as they are printed, to hold ours against.</summary>
internal static class PrintedPair
{
    public static AmplitudePair For(Vector3D apartM, Vector3D forceN)
    {
        Vector3D wanted = 2 / Dipoles.Coupling(apartM) * forceN;
        Vector3D normal = Cases.Cross(apartM, wanted);
        (double length, double along) = (apartM.Length, Math.Abs(apartM.Dot(wanted)));
        int sign = Math.Sign(apartM.Dot(wanted));
        double phi1 = Math.Sqrt(normal.Dot(normal) + (length * length * wanted.Dot(wanted)));
        double phi2 = (2 - (sign * sign)) * phi1;
        Vector3D Combine(double radial, double lateral) => (radial / length * apartM)
            + (normal == Vector3D.Zero ? Vector3D.Zero : lateral / (length * normal.Length) * Cases.Cross(normal, apartM));

        return new AmplitudePair(
            Combine(-sign * Math.Sqrt((along + phi1) / length) / 2, Math.Sqrt((phi2 - along) / length / 2)),
            Combine(Math.Sqrt((along + phi2) / length) / 2, -sign * Math.Sqrt((phi1 - along) / length / 2)));
    }
}

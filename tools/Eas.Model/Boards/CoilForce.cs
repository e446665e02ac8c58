namespace Eas.Boards;

/// <summary>The pull between two coaxial coils, in newtons per product of their instantaneous currents in A².</summary>
public static class CoilForce
{
    private const double Mu0 = 4e-7 * Math.PI;

    /// <summary>The paper's far-field formula.</summary>
    public static double Dipoles(CoilDescription coil, double gapM) => Dipoles(coil, coil, gapM);

    /// <summary>The same for unlike coils.</summary>
    public static double Dipoles(CoilDescription one, CoilDescription other, double gapM) =>
        1.5 * Mu0 / Math.PI * (one.Turns * one.AreaSquareMetres) * (other.Turns * other.AreaSquareMetres) / (gapM * gapM * gapM * gapM);

    /// <summary>Two thin loops: the derivative of Maxwell's mutual inductance.</summary>
    public static double Loops(CoilDescription coil, double gapM) => Loops(coil, coil, gapM);

    /// <summary>The same for unlike coils.</summary>
    public static double Loops(CoilDescription one, CoilDescription other, double gapM)
    {
        double radii = one.RadiusMetres + other.RadiusMetres;
        double reach = Math.Sqrt((radii * radii) + (gapM * gapM));
        double parameter = 4 * one.RadiusMetres * other.RadiusMetres / (reach * reach);
        (double first, double second) = EllipticIntegrals(parameter);
        return Mu0 * one.Turns * other.Turns * gapM / reach * (((1 - (parameter / 2)) / (1 - parameter) * second) - first);
    }

    /// <summary>The mean over a period, per product of the amplitudes of one sine.</summary>
    public static double MeanPull(CoilDescription one, CoilDescription other, double gapM) =>
        Loops(one, other, Math.Clamp(gapM, 0.1, 10)) / 2;

    // The complete integrals K(m) and E(m), by the arithmetic-geometric mean.
    private static (double First, double Second) EllipticIntegrals(double parameter)
    {
        (double arithmetic, double geometric) = (1, Math.Sqrt(1 - parameter));
        (double weight, double deficit) = (0.5, parameter / 2);
        while (arithmetic - geometric > 1e-14)
        {
            double half = (arithmetic - geometric) / 2;
            (arithmetic, geometric) = (arithmetic - half, Math.Sqrt(arithmetic * geometric));
            weight *= 2;
            deficit += weight * half * half;
        }

        double first = Math.PI / (2 * arithmetic);
        return (first, first * (1 - deficit));
    }
}

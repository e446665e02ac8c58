namespace Eas.Boards;

/// <summary>The pull between two equal coaxial coils, in newtons per product of their instantaneous currents in A².</summary>
public static class CoilForce
{
    private const double Mu0 = 4e-7 * Math.PI;

    /// <summary>The paper's far-field formula.</summary>
    public static double Dipoles(CoilDescription coil, double gapM)
    {
        double moment = coil.Turns * coil.AreaSquareMetres;
        return 1.5 * Mu0 / Math.PI * moment * moment / (gapM * gapM * gapM * gapM);
    }

    /// <summary>Two thin loops: the derivative of Maxwell's mutual inductance.</summary>
    public static double Loops(CoilDescription coil, double gapM)
    {
        double reach = Math.Sqrt((4 * coil.RadiusMetres * coil.RadiusMetres) + (gapM * gapM));
        double parameter = 4 * coil.RadiusMetres * coil.RadiusMetres / (reach * reach);
        (double first, double second) = EllipticIntegrals(parameter);
        return Mu0 * coil.Turns * coil.Turns * gapM / reach * (((1 - (parameter / 2)) / (1 - parameter) * second) - first);
    }

    /// <summary>
    /// The mean over a period, per product of the amplitudes of one tone. For unlike coils the geometric mean is exact in the turns,
    /// and in the radii when far apart.
    /// </summary>
    public static double MeanPull(CoilDescription one, CoilDescription other, double gapM)
    {
        gapM = Math.Clamp(gapM, 0.1, 10);
        double pull = Loops(one, gapM);
        return (one == other ? pull : Math.Sqrt(pull * Loops(other, gapM))) / 2;
    }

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

using Eas.Boards;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Eas.Studies;

/// <summary>
/// Finds the direct currents of least power that give wanted forces between dipoles, within a current limit. Where the
/// limit allows none, it gives the largest share of the wanted forces that it can. Positive forces push apart.
/// </summary>
public sealed class CurrentSolver(CoilDescription coil, double limitA)
{
    private const int Angles = 96;
    private const int Refinements = 4;
    private const int Zoom = 6;

    /// <summary>Two coils: equal magnitudes, with the left current positive.</summary>
    public Currents Pair(double gapM, double forceN)
    {
        double amps = Math.Sqrt(Math.Abs(forceN) / CoilForce.Dipoles(coil, gapM));
        return Limit([amps, forceN > 0 ? -amps : amps]);
    }

    /// <summary>One coil, beside one whose current is given.</summary>
    public Currents Beside(double neighbourA, double gapM, double forceN)
    {
        double newtonsPerAmp = -CoilForce.Dipoles(coil, gapM) * neighbourA;
        return newtonsPerAmp == 0 ? new Currents([0], 0) : Limit([forceN / newtonsPerAmp], degree: 1);
    }

    /// <summary>Three coils, of which the outer two also pull on each other. The middle current is not negative.</summary>
    /// <param name="leftN">The whole force on the left unit, away from the others.</param>
    /// <param name="rightN">The same for the right unit. The middle one takes the balance.</param>
    public Currents Triple(double leftGapM, double rightGapM, double leftN, double rightN)
    {
        double size = double.Hypot(leftN, rightN);
        if (size == 0)
        {
            return new Currents([0, 0, 0], 1);
        }

        // Both forces are quadratic forms in the currents. One blend of the forms must come to the demand's size, and the
        // blend at right angles to zero. The second makes a cone, so one angle runs through every exact solution.
        double left = CoilForce.Dipoles(coil, leftGapM), right = CoilForce.Dipoles(coil, rightGapM);
        double far = CoilForce.Dipoles(coil, leftGapM + rightGapM);
        Matrix<double> Blend(double a, double b) => Matrix<double>.Build.DenseOfArray(new[,]
        {
            { 0, a * left, (a + b) * far },
            { a * left, 0, b * right },
            { (a + b) * far, b * right, 0 },
        }) / (-2 * size);

        Evd<double> cone = Blend(rightN, -leftN).Evd(Symmetricity.Symmetric);
        double[] values = [.. cone.EigenValues.Select(value => Math.Abs(value.Real))];

        // The eigenvalues sum to zero, so the largest in magnitude has the odd sign and is the cone's axis.
        int[] order = [.. Enumerable.Range(0, 3).OrderBy(index => values[index])];
        double[,] axes = cone.EigenVectors.ToArray(), along = Blend(leftN, rightN).ToArray();
        double[] amps = new double[3];

        // Leaves the angle's currents in amps. Any solution within the limit costs less than any beyond it.
        double Cost(double angle)
        {
            (double sin, double cos) = Math.SinCos(angle);
            double height = Math.Sqrt(((values[order[0]] * cos * cos) + (values[order[1]] * sin * sin)) / values[order[2]]);
            for (int row = 0; row < 3; row++)
            {
                amps[row] = (axes[row, order[0]] * cos) + (axes[row, order[1]] * sin) + (axes[row, order[2]] * height);
            }

            double force = 2 * ((along[0, 1] * amps[0] * amps[1]) + (along[0, 2] * amps[0] * amps[2])
                + (along[1, 2] * amps[1] * amps[2]));
            if (force <= 0)
            {
                return double.PositiveInfinity;
            }

            (double scale, double power, double peak) = (Math.CopySign(Math.Sqrt(size / force), amps[1]), 0, 0);
            for (int row = 0; row < 3; row++)
            {
                amps[row] *= scale;
                power += amps[row] * amps[row];
                peak = Math.Max(peak, Math.Abs(amps[row]));
            }

            return peak <= limitA ? power : (3 * limitA * limitA) + peak;
        }

        return double.IsFinite(Cost(Cheapest(Cost))) ? Limit(amps) : new Currents([0, 0, 0], 0);
    }

    // The cost has several minima, and a jump at the limit, so it is scanned rather than descended.
    private static double Cheapest(Func<double, double> cost)
    {
        double step = Math.Tau / Angles;
        double best = Enumerable.Range(0, Angles).Select(index => index * step).MinBy(cost);
        for (int round = 0; round < Refinements; round++)
        {
            step /= Zoom;
            best = Enumerable.Range(-Zoom, (2 * Zoom) + 1).Select(index => best + (index * step)).MinBy(cost);
        }

        return best;
    }

    private Currents Limit(double[] amps, int degree = 2)
    {
        double scale = Math.Min(1, limitA / amps.Max(Math.Abs));
        return new Currents([.. amps.Select(each => each * scale)], Math.Pow(scale, degree));
    }
}

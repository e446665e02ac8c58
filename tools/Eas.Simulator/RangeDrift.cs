namespace Eas.Simulator;

/// <summary>
/// The slow wander of a sensor's zero, from 0 at power-on. It is the sum of two Gauss-Markov processes, fitted to a real VL53L0X:
/// an Allan deviation of 0.19 mm at 10 s and 0.61 mm at 300 s, and one-minute means that span 5.9 mm in four hours.
/// </summary>
/// <param name="scale">Multiplies it.</param>
public sealed class RangeDrift(double scale, Noise noise)
{
    private static readonly (double DeviationM, double MemoryS)[] Parts = [(0.2e-3, 10), (1.32e-3, 700)];

    private readonly double[] valuesM = new double[Parts.Length];
    private double lastS;

    /// <summary>What the sensor reads too much. Times must not go back.</summary>
    public double At(double timeS)
    {
        if (scale == 0)
        {
            return 0;
        }

        double stepS = Math.Max(0, timeS - lastS);
        lastS += stepS;
        for (int part = 0; part < Parts.Length; part++)
        {
            double kept = Math.Exp(-stepS / Parts[part].MemoryS);
            valuesM[part] = (kept * valuesM[part]) + noise.Gaussian(Parts[part].DeviationM * Math.Sqrt(1 - (kept * kept)));
        }

        return scale * valuesM.Sum();
    }
}

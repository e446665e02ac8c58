namespace Eas.Ground.Watching;

/// <summary>The scatter of a series over its last 30 values or so, from successive differences, so that drift does not count.</summary>
internal sealed class ScatterMeter
{
    private const double Weight = 1.0 / 30;

    private (double Metres, double VarianceM2)? last;
    private double varianceM2;

    /// <summary>The variance as a multiple of the expected one. It rises from 0, so that a few values prove nothing.</summary>
    public double Ratio { get; private set; }

    public double DeviationM => Math.Sqrt(varianceM2);

    public void Add(double valueM, double expectedM2)
    {
        if (last is var (lastM, lastM2))
        {
            // A step or a spike is no scatter, so a difference counts for at most three deviations.
            double squareM2 = (valueM - lastM) * (valueM - lastM);
            Ratio += Weight * (Math.Min(squareM2 / (expectedM2 + lastM2), 3 * 3) - Ratio);
            varianceM2 += Weight * ((squareM2 / 2) - varianceM2);
        }

        last = (valueM, expectedM2);
    }
}

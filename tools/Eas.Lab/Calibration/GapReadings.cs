namespace Eas.Ground;

/// <summary>What a sensor read at one known gap, in metres and without any calibration.</summary>
/// <param name="GapM">Between coil centres.</param>
/// <param name="AveragesM">Each period's average of the readings, as the unit makes it for its filter.</param>
public sealed record GapReadings(double GapM, IReadOnlyList<double> ReadingsM, IReadOnlyList<double> AveragesM)
{
    private const int Blocks = 10;

    // A sensor at rest wanders by about a millimetre, on top of its noise.
    private const double WanderM = 2e-3;
    private const double Deviations = 4;

    // Four times a real sensor's at the longest gap.
    private const double NoisiestM = 12e-3;

    public double MeanM => ReadingsM.Average();

    public double VarianceM2 => Variance(ReadingsM);

    public double AverageVarianceM2 => Variance(AveragesM);

    /// <exception cref="CalibrationException">The gap changed, or the readings are too noisy.</exception>
    public void RequireSteady()
    {
        // Successive differences give the noise whether or not the unit moved.
        double noiseM = Math.Sqrt(ReadingsM.Zip(ReadingsM.Skip(1), (first, next) => (next - first) * (next - first)).Average() / 2);
        if (noiseM > NoisiestM)
        {
            throw new CalibrationException(Invariant($"At {GapM} m the readings scatter by {noiseM * 1e3:F0} mm. ")
                + "Check that the sensor faces a white reflector, away from sunlight.");
        }

        int length = Math.Max(1, ReadingsM.Count / Blocks);
        double[] means = [.. ReadingsM.TakeLast(length * Blocks).Chunk(length).Select(block => block.Average())];
        double spanM = means.Max() - means.Min();
        if (spanM > WanderM + (Deviations * noiseM * Math.Sqrt(2.0 / length)))
        {
            throw new CalibrationException(Invariant($"At {GapM} m the gap moved by {spanM * 1e3:F0} mm during the readings. ")
                + "Turn the air off, so that both units stand still.");
        }
    }

    private static double Variance(IReadOnlyList<double> values)
    {
        double mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1);
    }
}

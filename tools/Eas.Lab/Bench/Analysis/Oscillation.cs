using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Eas.Bench.Analysis;

/// <summary>The strongest sinusoid that the fit leaves unexplained.</summary>
/// <param name="AmplitudeA">Its peak, in the stretch of the drive where the most is unexplained.</param>
internal sealed record Oscillation(double FrequencyHz, Estimate AmplitudeA)
{
    private const double StretchS = 0.25;
    private const int FewestSamples = 256;
    private const int MostSamples = 1 << 20;
    private const int CyclePoints = 1 << 13;

    // The largest of a million lines of pure noise is about this many standard deviations high.
    private const double NoisePeak = 6;

    /// <summary>Null if no line stands out of the noise.</summary>
    /// <param name="drive">Every sample, since averaging hides a fast oscillation or moves it to another frequency.</param>
    public static Oscillation? Find(Recording drive, HarmonicFit fit, CommandedShape shape)
    {
        // One cycle of the fit as a table, since working it out for each of millions of samples is slow.
        double[] cycle = Generate.LinearRangeMap(0, 1, CyclePoints - 1, n => fit.ValueAt((n + 0.5) / CyclePoints / fit.BaseHz));
        double Rest(Recording part, int n) =>
            part.CurrentA(n) - cycle[(long)Math.Floor(part.TimeS(n) * fit.BaseHz * CyclePoints) & (CyclePoints - 1)];

        double Power(Recording part)
        {
            double sum = 0;
            for (int n = 0; n < part.Count; n++)
            {
                double rest = Rest(part, n);
                sum += rest * rest;
            }

            return sum / part.Count;
        }

        int length = Math.Min(drive.Count, (int)Math.Clamp(StretchS * drive.MeanRateHz, FewestSamples, MostSamples));
        Recording worst = Enumerable.Range(0, (drive.Count + length - 1) / length)
            .Select(n => Math.Min(n * length, drive.Count - length))
            .Select(first => drive.Part(first, first + length))
            .MaxBy(Power)!;

        // A short burst at the stretch's edge would be lost under the window, so the stretch is centred on what is unexplained.
        double power = Power(worst);
        double centre = Enumerable.Range(0, length).Sum(n => n * Math.Pow(Rest(worst, n), 2)) / Math.Max(power * length, double.Epsilon);
        int start = Math.Clamp(drive.IndexOf(worst.StartS) + (int)centre - (length / 2), 0, drive.Count - length);
        worst = drive.Part(start, start + length);

        // What lies next to a tone or to zero is a change of amplitude or offset, which has its own check.
        double hertz = StrongestHz(worst, n => Rest(worst, n));
        double nearHz = Math.Max(Tone.BaseHz / 2.0, 1 / worst.DurationS);
        if (shape.Orders.Append(0).Any(order => Math.Abs(hertz - (order * fit.BaseHz)) < nearHz))
        {
            return null;
        }

        Complex Turn(int n) => Complex.FromPolarCoordinates(1, Math.Tau * hertz * (worst.TimeS(n) - worst.StartS));
        (Complex line, double weights) = (Complex.Zero, 0);
        for (int n = 0; n < length; n++)
        {
            double weight = Hann(n, length);
            line += weight * Rest(worst, n) * Turn(n);
            weights += weight;
        }

        line *= 2 / weights;
        double noise = Enumerable.Range(0, length).Average(n => Math.Pow(Rest(worst, n) - (line * Complex.Conjugate(Turn(n))).Real, 2));
        (double amplitudeA, double deviationA) = (line.Magnitude, Math.Sqrt(3 * noise / length));
        return amplitudeA > NoisePeak * deviationA ? new Oscillation(hertz, Estimate.Around(amplitudeA, deviationA)) : null;
    }

    public override string ToString() => Invariant($"{AmplitudeA.Value:g3} A at {FrequencyHz:F0} Hz");

    private static double Hann(int n, int length) => 0.5 - (0.5 * Math.Cos(Math.Tau * (n + 0.5) / length));

    private static double StrongestHz(Recording part, Func<int, double> rest)
    {
        var bins = new Complex[Math.Min(MostSamples, Euclid.CeilingToPowerOfTwo(4 * part.Count))];
        (double startS, double rateHz) = (part.StartS, part.MeanRateHz);
        for (int n = 0, near = 0; n < part.Count; n++)
        {
            // The samples may be unevenly spaced, so each point of an even grid takes the one next to it.
            while (near < part.Count - 1 && part.TimeS(near) < startS + ((n - 0.5) / rateHz))
            {
                near++;
            }

            bins[n] = Hann(n, part.Count) * rest(near);
        }

        Fourier.Forward(bins, FourierOptions.NoScaling);
        int peak = Enumerable.Range(1, bins.Length / 2).MaxBy(i => bins[i].MagnitudeSquared());
        double Level(int offset) => Math.Log(bins[peak + offset].MagnitudeSquared() + 1e-300);
        double curvature = Level(-1) - (2 * Level(0)) + Level(1);
        return (peak + (curvature < 0 ? Math.Clamp((Level(-1) - Level(1)) / (2 * curvature), -1, 1) : 0)) * rateHz / bins.Length;
    }
}

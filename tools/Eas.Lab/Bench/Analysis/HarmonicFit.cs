using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Eas.Bench.Analysis;

/// <summary>The least-squares fit of a constant and of sinusoids at multiples of one frequency, to samples at any times.</summary>
internal sealed class HarmonicFit
{
    // Keeps the equations solvable when two sinusoids look alike at the sample times. Their deviations then show it.
    private const double Ridge = 1e-9;

    private readonly int[] orders;
    private readonly double[] weights;
    private readonly double[] varianceShares;
    private readonly double[] row;
    private readonly int count;

    /// <param name="orders">The multiples of <paramref name="baseHz"/>, in rising order.</param>
    /// <param name="ofCommand">Whether to fit the command voltage in place of the current.</param>
    public HarmonicFit(Recording samples, double baseHz, int[] orders, bool ofCommand = false)
    {
        (this.orders, BaseHz, count) = (orders, baseHz, samples.Count);
        int size = 1 + (2 * orders.Length);
        row = new double[size];

        // Summing the normal equations needs no matrix with a row per sample, and near-orthogonal sinusoids lose no digits in them.
        double[] normal = new double[size * size];
        double[] moments = new double[size];
        double energy = 0;
        for (int n = 0; n < count; n++)
        {
            FillRow(samples.TimeS(n));
            double value = ofCommand ? samples.CommandV(n) : samples.CurrentA(n);
            energy += value * value;
            for (int i = 0; i < size; i++)
            {
                moments[i] += row[i] * value;
                for (int j = 0; j <= i; j++)
                {
                    normal[(i * size) + j] += row[i] * row[j];
                }
            }
        }

        Matrix<double> inverse = Matrix<double>.Build
            .Dense(size, size, (i, j) => normal[(Math.Max(i, j) * size) + Math.Min(i, j)] + (i == j ? Ridge * (count + 1) : 0))
            .Inverse();
        weights = (inverse * CreateVector.Dense(moments)).ToArray();
        varianceShares = inverse.Diagonal().ToArray();
        double explained = weights.Zip(moments).Sum(pair => pair.First * pair.Second);
        ResidualRms = Math.Sqrt(Math.Max(0, energy - explained) / Math.Max(1, count - size));
    }

    public double BaseHz { get; }

    public IReadOnlyList<int> Orders => orders;

    public double Offset => weights[0];

    /// <summary>Of what the fit leaves unexplained.</summary>
    public double ResidualRms { get; }

    /// <summary>How much noisier the worst weight is than with samples spread evenly over the cycle: 1 at best.</summary>
    public double NoiseGain => Math.Sqrt(varianceShares.Max() * count / 2);

    /// <summary>The standard deviation of a sine's or cosine's weight, if the residual is white noise.</summary>
    public double Deviation => ResidualRms * Math.Sqrt(varianceShares.Max());

    /// <summary>Amplitude and phase of one sinusoid. A sine has phase 0, and a lag is negative.</summary>
    public Complex this[int order] => 1 + (2 * Array.IndexOf(orders, order)) is var at ? new(weights[at], weights[at + 1]) : default;

    /// <summary>The root of the summed squares of some amplitudes.</summary>
    public double Magnitude(IEnumerable<int> some) => Math.Sqrt(some.Sum(order => Math.Pow(this[order].Magnitude, 2)));

    /// <summary>The sum of some of the sinusoids at a time, without the offset.</summary>
    public double Sum(double timeS, IReadOnlyList<int> some)
    {
        FillRow(timeS);
        double sum = 0;
        for (int i = 0; i < some.Count; i++)
        {
            int at = 1 + (2 * Array.IndexOf(orders, some[i]));
            sum += (weights[at] * row[at]) + (weights[at + 1] * row[at + 1]);
        }

        return sum;
    }

    public double ValueAt(double timeS) => Offset + Sum(timeS, orders);

    private void FillRow(double timeS)
    {
        Complex turn = Complex.FromPolarCoordinates(1, Math.Tau * BaseHz * timeS);
        Complex power = Complex.One;
        row[0] = 1;
        for (int i = 0, order = 0; i < orders.Length; i++)
        {
            for (; order < orders[i]; order++)
            {
                power *= turn;
            }

            (row[1 + (2 * i)], row[2 + (2 * i)]) = (power.Imaginary, power.Real);
        }
    }
}

namespace Eas.Core.Tests;

/// <summary>The paper's Kalman filter in doubles and SI units, with P found by iterating the Riccati equation.</summary>
internal sealed class ReferenceFilter
{
    public const double T = 0.1;

    public ReferenceFilter(double v, double w)
    {
        (double p11, double p12, double p22) = (v, 0, w);
        for (bool settled = false; !settled;)
        {
            double s = p11 + v;
            (double c11, double c12, double c22) = (p11 - p11 * p11 / s, p12 - p11 * p12 / s, p22 - p12 * p12 / s);
            double n11 = c11 + 2 * T * c12 + T * T * c22 + w * T * T * T * T / 4;
            double n12 = c12 + T * c22 + w * T * T * T / 2;
            double n22 = c22 + w * T * T;
            settled = Math.Abs(n11 / p11 - 1) + Math.Abs(n12 / p12 - 1) + Math.Abs(n22 / p22 - 1) < 1e-13;
            (p11, p12, p22) = (n11, n12, n22);
        }

        (GapGain, RateGain) = (p11 / (p11 + v), p12 / (p11 + v));
    }

    public double GapGain { get; }

    public double RateGain { get; }

    public double Gap { get; private set; } = double.NaN;

    public double Rate { get; private set; }

    public void Update(double range, double acceleration)
    {
        if (double.IsNaN(Gap))
        {
            Gap = range;
            return;
        }

        double predicted = Gap + T * Rate + T * T / 2 * acceleration;
        Gap = predicted + GapGain * (range - predicted);
        Rate += T * acceleration + RateGain * (range - predicted);
    }
}

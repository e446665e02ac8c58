namespace Eas.Ground.Watching;

/// <summary>A set of rigs: a range of force scales, each with tilts up to a bound. Tilts are accelerations.</summary>
/// <param name="TiltPerScale">The part of the bound that grows with the scale.</param>
/// <param name="Tilt">The part that does not.</param>
internal readonly record struct Hypothesis(double LeastScale, double MostScale, double TiltPerScale, double Tilt)
{
    // Five times the most that the self-test passes. It only keeps the set bounded.
    private const double LargestScale = 15;

    public double MostDragPerS { get; init; } = double.PositiveInfinity;

    /// <summary>The prior deviation of the scale: about that of rigs from half to twice the model.</summary>
    public double ScaleSpread => Math.Min(0.7, MostScale - LeastScale);

    /// <summary>Coils that push the right way, and overcome the tilt and the dry friction with a tenth to spare.</summary>
    public static Hypothesis Sound(double strongestMS2) => new(SoundLimits.LeastScale, LargestScale, 0.9 * strongestMS2, 0);

    /// <summary>Coils that push the right way, under no more than this tilt.</summary>
    public static Hypothesis Working(double tiltMS2) => new(SoundLimits.LeastScale, LargestScale, 0, tiltMS2);

    /// <summary>Coils that push the wrong way, or give at most a third of what the weakest sound ones do.</summary>
    public static Hypothesis Broken(double tiltMS2) => new(-LargestScale, SoundLimits.LeastScale / 3, 0, tiltMS2);

    /// <summary>Coils that do nothing.</summary>
    public static Hypothesis Dead(double tiltMS2) => new(0, 0, 0, tiltMS2);

    public double TiltSpread(double scale) => Bound(scale) / 2;

    /// <summary>The set is a trapezium, so the least value lies inside it or on one of four edges.</summary>
    public (double Value, double Scale, double Tilt) Minimise(Quadratic sum)
    {
        double determinant = (sum.ScaleScale * sum.TiltTilt) - (sum.ScaleTilt * sum.ScaleTilt);
        if (determinant > 1e-9 * sum.ScaleScale * sum.TiltTilt)
        {
            double scale = ((sum.Tilt * sum.ScaleTilt) - (sum.Scale * sum.TiltTilt)) / determinant;
            double tilt = ((sum.Scale * sum.ScaleTilt) - (sum.Tilt * sum.ScaleScale)) / determinant;
            if (scale >= LeastScale && scale <= MostScale && Math.Abs(tilt) <= Bound(scale))
            {
                return (sum.At(scale, tilt), scale, tilt);
            }
        }

        ReadOnlySpan<(double Scale, double Tilt)> corners =
        [
            (LeastScale, Bound(LeastScale)), (MostScale, Bound(MostScale)),
            (MostScale, -Bound(MostScale)), (LeastScale, -Bound(LeastScale)),
        ];
        (double Value, double, double) best = (double.PositiveInfinity, 0, 0);
        for (int edge = 0; edge < corners.Length; edge++)
        {
            (double scale, double tilt) = sum.LeastBetween(corners[edge], corners[(edge + 1) % corners.Length]);
            best = sum.At(scale, tilt) is var value && value < best.Value ? (value, scale, tilt) : best;
        }

        return best;
    }

    private double Bound(double scale) => Tilt + (TiltPerScale * scale);
}

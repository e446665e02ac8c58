namespace Eas.Ground.Watching;

/// <summary>A sum of squares as a function of scale and tilt. Each member is the sum of the products that it names.</summary>
internal readonly record struct Quadratic(double Constant, double Scale, double Tilt, double ScaleScale, double ScaleTilt, double TiltTilt)
{
    public double At(double scale, double tilt) => Constant + (2 * ((Scale * scale) + (Tilt * tilt))) + Product(scale, tilt, scale, tilt);

    /// <summary>Where it is least on the straight line between two points.</summary>
    public (double Scale, double Tilt) LeastBetween((double Scale, double Tilt) from, (double Scale, double Tilt) to)
    {
        (double scale, double tilt) = (to.Scale - from.Scale, to.Tilt - from.Tilt);
        double slope = (Scale * scale) + (Tilt * tilt) + Product(from.Scale, from.Tilt, scale, tilt);
        double curvature = Product(scale, tilt, scale, tilt);
        double share = curvature > 0 ? Math.Clamp(-slope / curvature, 0, 1) : 0;
        return (from.Scale + (share * scale), from.Tilt + (share * tilt));
    }

    private double Product(double scale, double tilt, double otherScale, double otherTilt) =>
        (ScaleScale * scale * otherScale) + (ScaleTilt * ((scale * otherTilt) + (tilt * otherScale))) + (TiltTilt * tilt * otherTilt);
}

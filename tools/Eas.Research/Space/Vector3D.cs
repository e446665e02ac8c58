namespace Eas.Space;

/// <summary>A vector in the inertial frame. That of System.Numerics has only single precision.</summary>
public readonly record struct Vector3D(double X, double Y, double Z)
{
    public static Vector3D Zero => default;

    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The largest size of a component.</summary>
    public double Largest => Math.Max(Math.Abs(X), Math.Max(Math.Abs(Y), Math.Abs(Z)));

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator -(Vector3D a) => new(-a.X, -a.Y, -a.Z);

    public static Vector3D operator *(double factor, Vector3D a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Vector3D operator /(Vector3D a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    public static Vector3D Sum(ReadOnlySpan<Vector3D> vectors)
    {
        Vector3D sum = Zero;
        foreach (Vector3D vector in vectors)
        {
            sum += vector;
        }

        return sum;
    }

    public double Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Vector3D Abs() => new(Math.Abs(X), Math.Abs(Y), Math.Abs(Z));

    /// <summary>As a TOML list that reads back exactly. Adding zero turns -0 into 0.</summary>
    public override string ToString() => FormattableString.Invariant($"[{X + 0.0}, {Y + 0.0}, {Z + 0.0}]");
}

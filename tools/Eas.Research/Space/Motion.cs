namespace Eas.Space;

/// <summary>Where the satellites are and how they move. The models change the arrays in place.</summary>
public sealed class Motion(Formation formation)
{
    public Vector3D[] PositionsM { get; } = formation.StartsM();

    public Vector3D[] VelocitiesMPerS { get; } = [.. formation.Satellites.Select(satellite => satellite.VelocityMPerS)];

    public Vector3D MomentumNs => formation.Settings.Hardware.MassKg * Vector3D.Sum(VelocitiesMPerS);

    public Vector3D CentreM => Vector3D.Sum(PositionsM) / PositionsM.Length;
}

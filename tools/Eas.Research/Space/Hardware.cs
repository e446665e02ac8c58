namespace Eas.Space;

/// <summary>What every satellite is made of: a mass and three equal coils, which stay on the x, y and z axes.</summary>
/// <param name="CurrentLimitA">For each coil.</param>
/// <param name="SupplyV">Only compared with the voltage that a run needs.</param>
public sealed record Hardware(
    double MassKg, int Turns, double RadiusM, double ResistanceOhm, double InductanceH, double CurrentLimitA, double SupplyV)
{
    /// <summary>The magnetic moment of one ampere.</summary>
    public double TurnsAreaM2() => Turns * Math.PI * RadiusM * RadiusM;

    /// <summary>The distance between centres at which two satellites touch: three crossed coils outline a ball.</summary>
    public double ContactM() => 2 * RadiusM;

    public double ImpedanceOhm(double frequencyHz) => double.Hypot(ResistanceOhm, 2 * Math.PI * frequencyHz * InductanceH);
}

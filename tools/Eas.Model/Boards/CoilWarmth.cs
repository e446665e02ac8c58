namespace Eas.Boards;

/// <summary>How warm a unit lets its coil get. The wire is taken for copper, and its mass follows from length and resistance.</summary>
public static class CoilWarmth
{
    /// <summary>Allowed for in any coil: the room may be warm, and the heat budget is only an estimate.</summary>
    public const double LeastRiseK = 50;

    private const double OhmMetres = 1.68e-8;
    private const double KilogramsPerCubicMetre = 8960;
    private const double JoulesPerKilogramKelvin = 385;
    private const double ResistancePerKelvin = 0.0039;

    /// <summary>The rise above the room when the whole heat budget is in the wire.</summary>
    public static double RiseK(UnitDescription unit)
    {
        double wireM = Math.Tau * unit.Coil.RadiusMetres * unit.Coil.Turns;
        double kilograms = KilogramsPerCubicMetre * OhmMetres * wireM * wireM / unit.Coil.ResistanceOhms;
        return unit.Limits.HeatBudgetJoules / (kilograms * JoulesPerKilogramKelvin);
    }

    public static double Ohms(CoilDescription coil, double riseK) => coil.ResistanceOhms * (1 + (ResistancePerKelvin * riseK));

    /// <summary>The highest resistance to plan for.</summary>
    public static double WarmestOhms(UnitDescription unit) => Ohms(unit.Coil, Math.Max(LeastRiseK, RiseK(unit)));
}

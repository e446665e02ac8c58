using Eas.Boards;

namespace Eas.Experiments;

/// <summary>
/// How a flat-topped tone crosses from −1 to 1. A steady voltage on a coil gives a slope that falls in a straight line with the
/// current, so the slopes at the two ends say everything. Times count from the zero crossing.
/// </summary>
/// <param name="StartPerS">The slope at −1, in amplitudes per second.</param>
/// <param name="EndPerS">The slope at 1; no more than the other.</param>
public sealed record FlatTop(double StartPerS, double EndPerS)
{
    /// <summary>The most of the supply that a cold coil takes. The rest is for the current loop. The warmest coil may take all.</summary>
    private const double SupplyShare = 0.95;

    /// <summary>A steeper crossing would be over before the loop and the command filter could draw it.</summary>
    private const double SteepestPerS = 600;

    // What a coil gets that the supply cannot even hold at its peak.
    private const double GentlestPerS = 1;

    /// <summary>False if a supply cannot even hold its warm coil at the peak.</summary>
    public bool IsPossible => EndPerS > GentlestPerS;

    /// <summary>From one peak to the other.</summary>
    public double CrossingS => TimeAt(1) - TimeAt(-1);

    /// <summary>The integral of 1 − value² over a crossing: the time at full force that it costs.</summary>
    public double LostS
    {
        get
        {
            const int Steps = 200;
            double sum = 0;
            for (int step = 0; step < Steps; step++)
            {
                double value = ((2.0 * step) + 1 - Steps) / Steps;
                sum += (1 - (value * value)) / SlopeAt(value);
            }

            return sum * 2 / Steps;
        }
    }

    private double MiddlePerS => (StartPerS + EndPerS) / 2;

    // Never quite 0, so that one formula also serves a straight crossing.
    private double DecayPerS => Math.Max((StartPerS - EndPerS) / 2, 1e-3);

    /// <summary>The quickest crossing that each of these units can drive, cold or warm, at the lower of this limit and its own.</summary>
    public static FlatTop For(double limitA, params ReadOnlySpan<UnitDescription> units)
    {
        (double start, double end) = (SteepestPerS, SteepestPerS);
        foreach (UnitDescription unit in units)
        {
            double amps = Math.Min(limitA, unit.Limits.CurrentAmps);
            (double ohms, double henries) = (unit.Coil.ResistanceOhms, unit.Coil.InductanceHenries);
            double supplyOhms = unit.SupplyVolts / amps;
            start = Math.Min(start, ((SupplyShare * supplyOhms) + ohms) / henries);
            end = Math.Min(end, Math.Min((SupplyShare * supplyOhms) - ohms, supplyOhms - CoilWarmth.WarmestOhms(unit)) / henries);
        }

        // In the steps that a plan carries.
        static double Rounded(double perS) => Math.Floor(100 * Math.Max(perS, GentlestPerS)) / 100;
        return new FlatTop(Rounded(start), Rounded(end));
    }

    /// <summary>The value at any time, which is −1 before the crossing and 1 after it.</summary>
    public double At(double timeS) => Math.Clamp(MiddlePerS / DecayPerS * (1 - Math.Exp(-DecayPerS * timeS)), -1, 1);

    /// <summary>The highest voltage per ampere of amplitude that a cold coil takes. It is at one end of the crossing.</summary>
    public double PeakOhms(CoilDescription coil) =>
        Math.Max((coil.InductanceHenries * StartPerS) - coil.ResistanceOhms, (coil.InductanceHenries * EndPerS) + coil.ResistanceOhms);

    private double SlopeAt(double value) => MiddlePerS - (DecayPerS * value);

    private double TimeAt(double value) => -Math.Log(SlopeAt(value) / MiddlePerS) / DecayPerS;
}

namespace Eas.VirtualBoard;

/// <summary>The shunt, its amplifier and filter, and the ESP32's ADC at 12 dB, whose bend above 2.5 V is left out.</summary>
/// <param name="Pin">The GPIO that it is wired to.</param>
/// <param name="GainError">By how much of its nominal value the ADC's count is high. Real chips lie within ±0.1.</param>
/// <param name="NoiseCounts">Draws one conversion's noise.</param>
public sealed record CurrentSensor(int Pin, double VoltsPerAmp, double ZeroVolts, double GainError, Func<double> NoiseCounts)
{
    private const double VoltsPerCount = 3.3 / 4096;
    private const double VoltsAtCountZero = 0.142;
    private const int HighestCount = 4095;
    private const long FilterDelay = 100 * Nanoseconds.Microsecond;

    internal int Convert(Amplifier amplifier, long now)
    {
        double volts = ZeroVolts + (VoltsPerAmp * amplifier.AmpsAt(now - FilterDelay));
        double counts = (volts - VoltsAtCountZero) / VoltsPerCount * (1 + GainError);
        return (int)Math.Clamp(Math.Round(counts + NoiseCounts()), 0, HighestCount);
    }
}

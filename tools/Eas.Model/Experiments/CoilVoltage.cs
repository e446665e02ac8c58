using System.Collections.Concurrent;

namespace Eas.Experiments;

/// <summary>The highest voltage that an experiment can ask of an amplifier: R·i + L·di/dt at its peak.</summary>
public static class CoilVoltage
{
    private const int SamplesPerPeriod = 1000;
    private const int Mixtures = 360;

    private static readonly (double Sin, double Cos)[] Circle =
        [.. Enumerable.Range(0, SamplesPerPeriod).Select(sample => double.SinCosPi(2.0 * sample / SamplesPerPeriod))];

    // Every run of a sweep asks again, and the search takes about as long as an averaged run.
    private static readonly ConcurrentDictionary<(RigHardware Hardware, int LeftHz, int RightHz), double> WorstOhms = new();

    /// <summary>In closed loop, for the worst mixture of the unit's tones whose sum just reaches the current limit.</summary>
    /// <param name="place">The unit's, from the left.</param>
    public static double PeakV(Experiment experiment, int place)
    {
        Link? left = experiment.Links.ElementAtOrDefault(place - 1);
        Link? right = experiment.Links.ElementAtOrDefault(place);
        (int leftHz, int rightHz) = (left?.FrequencyHz ?? 0, right?.FrequencyHz ?? 0);
        if (experiment.Controller != ControllerKind.OpenLoop)
        {
            return experiment.CurrentLimitA * WorstOhms.GetOrAdd((experiment.Hardware, leftHz, rightHz), SearchMixtures);
        }

        (double amps, double volts) =
            Peaks(experiment.Hardware, (leftHz, left?.RightAmplitudeA ?? 0), (rightHz, right?.LeftAmplitudeA ?? 0));
        return amps > experiment.CurrentLimitA ? volts * experiment.CurrentLimitA / amps : volts;
    }

    /// <summary>The highest limit, in steps of 10 mA, at which the supply is enough for every unit in closed loop.</summary>
    public static double HighestCurrentA(Experiment experiment)
    {
        Experiment atOneAmp = experiment with { Controller = ControllerKind.Paper, CurrentLimitA = 1 };
        double ohms = Enumerable.Range(0, experiment.Units.Count).Max(place => PeakV(atOneAmp, place));
        return Math.Floor(100 * experiment.Hardware.SupplyV / ohms) / 100;
    }

    // Peak volts per peak ampere. An outer unit's missing tone has 0 Hz, and so no part in any mixture.
    private static double SearchMixtures((RigHardware Hardware, int LeftHz, int RightHz) unit) => Enumerable.Range(0, Mixtures)
        .Select(step => double.SinCosPi((double)step / Mixtures))
        .Select(mixture => Peaks(unit.Hardware, (unit.LeftHz, mixture.SinPi), (unit.RightHz, mixture.CosPi)))
        .Where(peak => peak.Amps > 0)
        .Max(peak => peak.Volts / peak.Amps);

    private static (double Amps, double Volts) Peaks(RigHardware hardware, params ReadOnlySpan<(int Hz, double Amps)> tones)
    {
        (double peakA, double peakV) = (0, 0);

        // The second half of a period does not mirror the first in voltage, so all of it is searched.
        for (int sample = 0; sample < SamplesPerPeriod; sample++)
        {
            (double amps, double ampsPerS) = (0, 0);
            foreach ((int hz, double amplitudeA) in tones)
            {
                (double sin, double cos) = Circle[(int)Math.Round(hz * Experiment.PeriodS) * sample % SamplesPerPeriod];
                amps += amplitudeA * sin;
                ampsPerS += amplitudeA * Math.Tau * hz * cos;
            }

            peakA = Math.Max(peakA, Math.Abs(amps));
            peakV = Math.Max(peakV, Math.Abs((hardware.CoilResistanceOhm * amps) + (hardware.CoilInductanceH * ampsPerS)));
        }

        return (peakA, peakV);
    }
}

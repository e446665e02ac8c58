using System.Collections.Concurrent;
using Eas.Boards;

namespace Eas.Experiments;

/// <summary>The highest voltage that an experiment can ask of an amplifier: R·i + L·di/dt at its peak.</summary>
public static class CoilVoltage
{
    private const int SamplesPerPeriod = 1000;
    private const int Mixtures = 360;

    private static readonly (double Sin, double Cos)[] Circle =
        [.. Enumerable.Range(0, SamplesPerPeriod).Select(sample => double.SinCosPi(2.0 * sample / SamplesPerPeriod))];

    // Every run of a sweep asks again, and the search takes about as long as an averaged run.
    private static readonly ConcurrentDictionary<(CoilDescription Coil, int LeftHz, int RightHz), double> WorstOhms = new();

    /// <summary>In closed loop, for the worst mixture of the unit's tones whose sum just reaches the current limit.</summary>
    /// <param name="place">The unit's, from the left.</param>
    public static double PeakV(Experiment experiment, int place)
    {
        UnitDescription unit = experiment.UnitAt(place);
        double limitA = Math.Min(experiment.CurrentLimitA, unit.Limits.CurrentAmps);
        if (experiment.Tones == Tones.Flat)
        {
            return FlatPeakV(experiment, unit, place, limitA);
        }

        if (experiment.Controller != ControllerKind.OpenLoop)
        {
            return limitA * Ohms(experiment, unit, place);
        }

        (Link? left, Link? right) = (experiment.Links.ElementAtOrDefault(place - 1), experiment.Links.ElementAtOrDefault(place));
        (double amps, double volts) = Peaks(
            unit.Coil, (left?.FrequencyHz ?? 0, left?.RightAmplitudeA ?? 0), (right?.FrequencyHz ?? 0, right?.LeftAmplitudeA ?? 0));
        return amps > limitA ? volts * limitA / amps : volts;
    }

    /// <summary>The highest limit, in steps of 10 mA, at which each unit's supply is enough for it in closed loop.</summary>
    public static double HighestCurrentA(Experiment experiment)
    {
        if (experiment.Tones == Tones.Flat)
        {
            return HighestFlatCurrentA(experiment);
        }

        (double SuppliedA, double OwnA)[] units =
        [
            .. experiment.AllUnits().Select((unit, place) =>
                (Math.Floor(100 * unit.SupplyVolts / Ohms(experiment, unit, place)) / 100, unit.Limits.CurrentAmps)),
        ];

        // A unit whose own limit keeps it within its supply holds no other back.
        return units.Where(unit => unit.SuppliedA < unit.OwnA).Min(unit => (double?)unit.SuppliedA)
            ?? Math.Max(units.Min(unit => unit.SuppliedA), units.Max(unit => unit.OwnA));
    }

    // The amplitudes add up to no more than the limit, and at worst so do the voltages of their crossings.
    private static double FlatPeakV(Experiment experiment, UnitDescription unit, int place, double limitA)
    {
        (double Ohms, double OpenLoopA)[] tones =
        [
            .. from link in Enumerable.Range(0, experiment.Links.Count)
               where link == place - 1 || link == place
               let amplitudeA = link == place ? experiment.Links[link].LeftAmplitudeA : experiment.Links[link].RightAmplitudeA
               select (ToneShape.Of(experiment, link).Top!.PeakOhms(unit.Coil), Math.Abs(amplitudeA)),
        ];
        return experiment.Controller == ControllerKind.OpenLoop
            ? tones.Sum(tone => tone.Ohms * tone.OpenLoopA) * Math.Min(1, limitA / tones.Sum(tone => tone.OpenLoopA))
            : tones.Max(tone => tone.Ohms) * limitA;
    }

    // A link whose own units' limits keep it within their supplies holds no other back.
    private static double HighestFlatCurrentA(Experiment experiment)
    {
        IReadOnlyList<UnitDescription> units = experiment.AllUnits();
        double mostA = units.Max(unit => unit.Limits.CurrentAmps);
        return experiment.Links.Index().Min(link =>
            new ToneShape(link.Item.FrequencyHz, FlatTop.For(mostA, units[link.Index], units[link.Index + 1])).ReachesPeak
                ? mostA
                : ToneShape.HighestFlatCurrentA(link.Item.FrequencyHz, units[link.Index], units[link.Index + 1]));
    }

    private static double Ohms(Experiment experiment, UnitDescription unit, int place)
    {
        int Hertz(int link) => experiment.Links.ElementAtOrDefault(link)?.FrequencyHz ?? 0;
        return WorstOhms.GetOrAdd((unit.Coil, Hertz(place - 1), Hertz(place)), SearchMixtures);
    }

    // Peak volts per peak ampere. An outer unit's missing tone has 0 Hz, and so no part in any mixture.
    private static double SearchMixtures((CoilDescription Coil, int LeftHz, int RightHz) unit) => Enumerable.Range(0, Mixtures)
        .Select(step => double.SinCosPi((double)step / Mixtures))
        .Select(mixture => Peaks(unit.Coil, (unit.LeftHz, mixture.SinPi), (unit.RightHz, mixture.CosPi)))
        .Where(peak => peak.Amps > 0)
        .Max(peak => peak.Volts / peak.Amps);

    private static (double Amps, double Volts) Peaks(CoilDescription coil, params ReadOnlySpan<(int Hz, double Amps)> tones)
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
            peakV = Math.Max(peakV, Math.Abs((coil.ResistanceOhms * amps) + (coil.InductanceHenries * ampsPerS)));
        }

        return (peakA, peakV);
    }
}

using System.Globalization;
using Eas.Files;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>One key of <c>--plant-set</c>.</summary>
public sealed record PlantSetting(string Key, NumberRange Range, Func<Plant, double, Plant> Apply)
{
    public static IReadOnlyList<PlantSetting> All { get; } =
    [
        new("force_scale", new(0, 10), (plant, value) => plant with { ForceScale = value }),
        new("cpu_scale", new(0.1, 100), (plant, value) => plant with { CpuScale = value }),
        new("radio_loss", new(0, 1), (plant, value) => plant with { RadioLoss = value }),
        new("clock_ppm", new(0, 1000), (plant, value) => plant with { ClockPpm = value }),
        new("clock_extremes", new(0, 1, Step: 1), (plant, value) => plant with { ClocksAtExtremes = value > 0 }),
        new("friction_n_s_m", new(0, 10, "N·s/m"), (plant, value) => plant with { FrictionNsPerM = value }),
        OfFriction("friction_coulomb_n", new(0, 0.1, "N"), (friction, value) => friction with { CoulombN = value }),
        OfFriction("friction_sublinear_n", new(0, 0.1, "N"), (friction, value) => friction with { SublinearN = value }),
        OfFriction("friction_exponent", new(0.05, 1), (friction, value) => friction with { Exponent = value }),
        new("air_force_n", new(0, 0.1, "N"), (plant, value) => plant with { AirForceN = value }),
        new("tilt_force_n", new(0, 0.1, "N"), (plant, value) => plant with { TiltForceN = value, TiltMPerS2 = null }),
        new("range_noise_m", new(0, 0.02, "m"), (plant, value) => plant with { RangeNoiseM = value }),
        new("calibration_mismatch_m", new(-0.1, 0.1, "m"), (plant, value) => plant with { CalibrationMismatchM = value }),
        new("range_offset_m", new(-0.3, 0.3, "m"), (plant, value) => plant with { RangeOffsetM = value }),
        new("range_slope", new(0.5, 1.5), (plant, value) => plant with { RangeSlope = value }),
        new("range_bend", new(0, 5), (plant, value) => plant with { RangeBend = value }),
        new("range_drift", new(0, 20), (plant, value) => plant with { RangeDrift = value }),
        new("uncalibrated", new(0, 1, Step: 1), (plant, value) => plant with { Uncalibrated = value > 0 }),
        new("current_sensor", new(0, 1, Step: 1), (plant, value) => plant with { CurrentSensor = value > 0 }),
        new("adc_gain_error", new(-0.2, 0.2), (plant, value) => plant with { AdcGainError = value }),
        new("coil_warming_k", new(0, 150, "K"), (plant, value) => plant with { CoilWarmingK = value }),
        OfAmplifier("amplifier_gain_error", new(-1, 1), (defects, value) => defects with { GainError = value }),
        OfAmplifier("amplifier_offset_a", new(-1, 1, "A"), (defects, value) => defects with { OffsetAmps = value }),
        OfAmplifier("amplifier_clip_a", new(0, 10, "A"), (defects, value) => defects with { ClipAmps = value }),
        OfAmplifier("amplifier_dead_band_a", new(0, 1, "A"), (defects, value) => defects with { DeadBandAmps = value }),
    ];

    /// <summary>Reads the option's KEY=VALUE texts. A later value replaces an earlier one.</summary>
    public static IReadOnlyDictionary<string, double> Parse(IEnumerable<string> assignments)
    {
        var values = new SortedDictionary<string, double>(StringComparer.Ordinal);
        foreach (string assignment in assignments)
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, string text])
            {
                throw new InputException($"--plant-set: \"{assignment}\" is not KEY=VALUE, such as force_scale=0.8.");
            }

            NumberRange range = Find(key).Range;
            values[key] = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && range.Contains(value)
                ? value
                : throw new InputException($"--plant-set: {key} must be a number from {range}, not \"{text}\".");
        }

        return values;
    }

    public static Plant ApplyAll(Plant plant, IReadOnlyDictionary<string, double> values) =>
        values.Aggregate(plant, (changed, value) => Find(value.Key).Apply(changed, value.Value));

    private static PlantSetting OfAmplifier(string key, NumberRange range, Func<AmplifierDefects, double, AmplifierDefects> apply) =>
        new(key, range, (plant, value) => plant with { Amplifier = apply(plant.Amplifier, value) });

    private static PlantSetting OfFriction(string key, NumberRange range, Func<NonlinearFriction, double, NonlinearFriction> apply) =>
        new(key, range, (plant, value) => plant with { NonlinearFriction = apply(plant.NonlinearFriction, value) });

    private static PlantSetting Find(string key) => All.FirstOrDefault(setting => setting.Key == key)
        ?? throw new InputException(
            $"--plant-set: there is no key \"{key}\". {Spelling.Hint(key, [.. All.Select(setting => setting.Key)])}");
}

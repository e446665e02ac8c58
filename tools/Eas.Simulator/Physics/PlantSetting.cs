using System.Globalization;
using Eas.Files;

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
        new("air_force_n", new(0, 0.1, "N"), (plant, value) => plant with { AirForceN = value }),
        new("tilt_force_n", new(0, 0.1, "N"), (plant, value) => plant with { TiltForceN = value }),
        new("range_noise_m", new(0, 0.02, "m"), (plant, value) => plant with { RangeNoiseM = value }),
        new("calibration_mismatch_m", new(-0.1, 0.1, "m"), (plant, value) => plant with { CalibrationMismatchM = value }),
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

    private static PlantSetting Find(string key) => All.FirstOrDefault(setting => setting.Key == key)
        ?? throw new InputException($"--plant-set: there is no key \"{key}\". {Spelling.Hint(key, [.. All.Select(setting => setting.Key)])}");
}

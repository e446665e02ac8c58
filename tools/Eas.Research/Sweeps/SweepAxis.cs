using System.Globalization;
using Eas.Files;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>One <c>--vary</c>: a parameter and the values that it takes. Numbers are plain decimals, as TOML reads them.</summary>
public sealed record SweepAxis(string Key, IReadOnlyList<string> Values)
{
    public const string ControllerKey = "controller";
    public const string TonesKey = "tones";

    private const decimal Largest = 1e9m;

    public bool IsOfPlant => PlantSetting.All.Any(setting => setting.Key == Key);

    /// <summary>Whether a key's values are names, and no numbers.</summary>
    public static bool TakesWords(string key) => key is ControllerKey or TonesKey;

    /// <summary>Reads KEY=A,B,C, where any item may be FROM:TO:STEP.</summary>
    public static SweepAxis Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string list])
        {
            throw new InputException($"--vary: \"{text}\" is not KEY=VALUES, such as gains.beta_s=6,7,8 or gains.beta_s=6:8:0.5.");
        }

        if (key is "law" or "plant")
        {
            throw new InputException($"--vary: {key} cannot be varied. Fly each with --{key}, and give the folders to eas report or plot.");
        }

        string[] items = list.Split(',', StringSplitOptions.TrimEntries);
        string[] values = TakesWords(key)
            ? [.. items.Select(name => name.ToLowerInvariant())]
            : [.. items
                .SelectMany(item => Expand(key, item))
                .Select(value => value.ToString("0.#".PadRight(30, '#'), CultureInfo.InvariantCulture))];
        return values.CountBy(value => value).FirstOrDefault(each => each.Value > 1).Key is { } twice
            ? throw new InputException(
                $"--vary {key}: {twice} is given twice. Write numbers with a decimal point, and commas between them.")
            : new SweepAxis(key, values);
    }

    public override string ToString() => $"{Key}={string.Join(',', Values)}";

    // In decimal, 0.1:0.3:0.1 ends on 0.3 exactly.
    private static IEnumerable<decimal> Expand(string key, string item)
    {
        decimal[] parts = [.. item.Split(':').Select(part => Number(key, part))];
        if (parts.Length == 1)
        {
            return parts;
        }

        if (parts is not [decimal from, decimal to, decimal step] || step == 0 || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw new InputException(
                $"--vary {key}: \"{item}\" is not FROM:TO:STEP with a step that leads from FROM to TO, such as 6:8:0.5.");
        }

        return Math.Abs(to - from) < Math.Abs(step) * SweepPlan.MostCases
            ? Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index => from + (index * step))
            : throw new InputException($"--vary {key}: \"{item}\" has more than {SweepPlan.MostCases} values. Take a longer step.");
    }

    private static decimal Number(string key, string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && Math.Abs(value) <= Largest
            ? value
            : throw new InputException($"--vary {key}: \"{text}\" is not a usable number. Write it with a decimal point and no unit.");
}

using Eas.Files;
using static System.FormattableString;

namespace Eas.Space;

/// <summary>Command-line options that replace parts of a formation. Null leaves a part as it is.</summary>
public sealed record FormationOverrides(double? DurationS = null, long? Seed = null)
{
    internal FormationSettings ApplyTo(FormationSettings settings)
    {
        Require("--duration", DurationS, FormationLimits.DurationS(settings.PeriodS));
        Require("--seed", Seed, FormationLimits.Seed);
        return Seed is not null && settings.ScatterM == 0
            ? throw new InputException(
                $"--seed: nothing in {settings.Name} is random. Set scatter_m in its file to vary the start.")
            : settings with { DurationS = DurationS ?? settings.DurationS, Seed = (int?)Seed ?? settings.Seed };
    }

    private static void Require(string option, double? value, NumberRange range)
    {
        if (value is { } given && !range.Contains(given))
        {
            throw new InputException(Invariant($"{option}: must be from {range} for this formation, not {given}."));
        }
    }
}

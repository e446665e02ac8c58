using Eas.Files;

namespace Eas.Experiments;

/// <summary>What files and <c>--tones</c> call each kind of <see cref="Tones"/>.</summary>
public static class ToneNames
{
    public static IReadOnlyList<string> All { get; } = ["sine", "flat"];

    public static string Of(Tones tones) => All[(int)tones];

    /// <exception cref="InputException">The option names none.</exception>
    public static Tones Parse(string name) =>
        All.ToList().FindIndex(known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
            ? (Tones)index
            : throw new InputException($"--tones: must be {string.Join(" or ", All)}, not \"{name}\".");
}

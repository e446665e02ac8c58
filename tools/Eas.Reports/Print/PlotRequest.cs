using Eas.Files;

namespace Eas.Reports.Print;

/// <summary>What the user asks of a printed figure. An empty list or a null leaves the choice to the figure.</summary>
public sealed record PlotRequest(IReadOnlyList<string> Directories)
{
    public const double DefaultWidthMm = 85;

    public static NumberRange WidthsMm { get; } = new(50, 500, "mm");

    public IReadOnlyList<string> Panels { get; init; } = [];

    /// <summary>Each as "1-2": the unit that logged the link, then its neighbour.</summary>
    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>The folders' names in the legend.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    public string? Title { get; init; }

    public double? FromS { get; init; }

    public double? ToS { get; init; }

    public double WidthMm { get; init; } = DefaultWidthMm;

    /// <summary>The legend's name for one of the folders. No label can hide that its data were simulated.</summary>
    public string LabelOf(int index, bool simulated)
    {
        if (Labels.Count > 0 && Labels.Count != Directories.Count)
        {
            throw new InputException($"--label: give one for each folder. There are {Labels.Count} for {Directories.Count}.");
        }

        if (Labels.Count == 0 && Directories.Count == 1)
        {
            return simulated ? "Simulated" : "Hardware";
        }

        string[] names = [.. Directories.Select(path => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))))];
        string label = Labels.Count > 0 ? Labels[index] : names.Distinct().Count() == names.Length ? names[index] : Directories[index];
        return simulated && !label.Contains("simulat", StringComparison.OrdinalIgnoreCase) ? $"{label} (simulated)" : label;
    }

    /// <summary>The panels that were asked for, in the order asked.</summary>
    public IReadOnlyList<T> Choose<T>(IReadOnlyList<T> usual, IReadOnlyList<T> all, Func<T, string> nameOf)
        where T : class => Panels.Count == 0
        ? usual
        :
        [
            .. Panels.Distinct().Select(name => all.FirstOrDefault(panel => nameOf(panel) == name) ?? throw new InputException(
                $"--panels: there is no panel \"{name}\". Choose from {string.Join(", ", all.Select(nameOf))}.")),
        ];
}

using Eas.Files;

namespace Eas.Experiments;

/// <summary>The paper's eight experiments and one for identification, as TOML files inside this assembly.</summary>
public static class BuiltInExperiments
{
    private static readonly EmbeddedFiles Files = new(typeof(BuiltInExperiments).Assembly, "experiments");

    public static IReadOnlyList<string> Names { get; } = Files.Names;

    public static bool Contains(string name) => Names.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The file with its comments, for a user to save and edit.</summary>
    public static string Text(string name) => Contains(name)
        ? Files.Text($"{name.ToLowerInvariant()}.toml")
        : throw new InputException($"There is no built-in experiment \"{name}\". The names are {string.Join(", ", Names)}.");

    /// <summary>The built-in experiment that has exactly these settings, whatever their name and description; else null.</summary>
    public static string? Identify(Experiment experiment)
    {
        static string Settings(Experiment of) => ExperimentText.Of(of with { Name = "", Description = "" });

        // Units that have described themselves are no part of the experiment's file.
        bool flown = experiment.Described.Count == experiment.Units.Count && experiment.Described.All(unit => unit.IsFinal);
        RigHardware hardware = flown ? RigHardware.Shipped with { RadioBaud = experiment.Hardware.RadioBaud } : experiment.Hardware;
        string settings = Settings(experiment with { Hardware = hardware });
        return Names.OrderBy(name => name != experiment.Name)
            .FirstOrDefault(name => Settings(ExperimentFile.Parse(Text(name), name)) == settings);
    }
}

using Eas.Files;

namespace Eas.Experiments;

/// <summary>Resolves the EXPERIMENT argument of the command line.</summary>
public static class ExperimentSource
{
    /// <summary>Loads a built-in experiment or a TOML file. A built-in name wins; <c>./paper-6</c> means the file.</summary>
    public static Experiment Load(string nameOrPath)
    {
        if (BuiltInExperiments.Contains(nameOrPath))
        {
            return ExperimentFile.Parse(BuiltInExperiments.Text(nameOrPath), nameOrPath.ToLowerInvariant());
        }

        if (!Path.Exists(nameOrPath))
        {
            throw new InputException(
                $"\"{nameOrPath}\" is neither a file nor a built-in experiment ({string.Join(", ", BuiltInExperiments.Names)}).");
        }

        return ExperimentFile.Parse(TextFile.Read(nameOrPath, TomlFile.MaxBytes), nameOrPath);
    }
}

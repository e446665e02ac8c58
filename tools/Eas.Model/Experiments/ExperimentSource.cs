using Eas.Files;

namespace Eas.Experiments;

/// <summary>Resolves the EXPERIMENT argument of the command line.</summary>
public static class ExperimentSource
{
    /// <summary>Loads a built-in experiment or a TOML file. A built-in name wins; <c>./paper-6</c> means the file.</summary>
    public static Experiment Load(string nameOrPath)
    {
        (string text, string fileName) = Read(nameOrPath, BuiltInExperiments.Names);
        return ExperimentFile.Parse(text, fileName);
    }

    /// <summary>The text that <see cref="Load"/> parses, and what errors call it.</summary>
    /// <param name="knownNames">What to offer if there is no such name or file.</param>
    public static (string Text, string FileName) Read(string nameOrPath, IEnumerable<string> knownNames)
    {
        if (BuiltInExperiments.Contains(nameOrPath))
        {
            return (BuiltInExperiments.Text(nameOrPath), nameOrPath.ToLowerInvariant());
        }

        if (!Path.Exists(nameOrPath))
        {
            throw new InputException(
                $"\"{nameOrPath}\" is neither a file nor a built-in experiment ({string.Join(", ", knownNames)}).");
        }

        return (TextFile.Read(nameOrPath, TomlFile.MaxBytes), nameOrPath);
    }
}

using Eas.Experiments;
using Eas.Files;
using Eas.Space;

namespace Eas.Cli.Commands;

/// <summary>What a name or path stands for: an experiment on the track, or a formation. A pipe can be read only once.</summary>
internal sealed record ExperimentArgument(string Text, string FileName)
{
    public static IReadOnlyList<string> BuiltInNames { get; } = [.. BuiltInExperiments.Names, .. BuiltInFormations.Names];

    public bool IsFormation => FormationFile.Describes(Text, FileName);

    public string Description => IsFormation ? FormationFile.Parse(Text, FileName).Settings.Description : OnTrack().Description;

    public static ExperimentArgument Read(string nameOrPath)
    {
        string name = nameOrPath.ToLowerInvariant();
        (string text, string fileName) = BuiltInFormations.Names.Contains(name)
            ? (BuiltInFormations.Text(name), name)
            : ExperimentSource.Read(nameOrPath, BuiltInNames);
        return new ExperimentArgument(text, fileName);
    }

    public Experiment OnTrack() => IsFormation
        ? throw new InputException(
            $"{FileName} is a formation in three dimensions, not a track experiment. Only eas sim flies it.")
        : ExperimentFile.Parse(Text, FileName);
}

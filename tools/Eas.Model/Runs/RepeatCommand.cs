using System.Globalization;
using Eas.Experiments;

namespace Eas.Runs;

/// <summary>The command that repeats a run, to be typed in the run's folder.</summary>
public static class RepeatCommand
{
    public static string For(RunSummary summary) => summary.LiveGoalChanges is null
        ? Command(summary)
        : "# This run cannot be repeated exactly: its goals were changed while it flew, and the command leaves that out.\n"
            + "# summary.json lists them as live_goal_changes. Copy them into an experiment file as [[goal_change]] tables.\n"
            + Command(summary);

    private static string Command(RunSummary summary)
    {
        string experiment = BuiltInExperiments.Identify(summary.Experiment) ?? RunFolder.ExperimentFile;
        if (summary.Simulation is not { } simulation)
        {
            return $"eas run {experiment} --port PORT";
        }

        string[] words =
        [
            "eas", "sim", experiment, "--plant", simulation.Plant, "--seed", simulation.Seed.ToString(CultureInfo.InvariantCulture),
            .. simulation.PlantSettings.SelectMany(pair => Option("--plant-set", $"{pair.Key}={pair.Value}")),
            .. simulation.Faults.SelectMany(fault => Option("--fault", $"{fault}")),
            .. simulation.Waveform ? (string[])["--waveform"] : [],
        ];
        return string.Join(' ', words.Select(Quote));
    }

    private static string[] Option(string name, FormattableString value) => [name, FormattableString.Invariant(value)];

    private static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_.:@+=".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";
}

using System.Globalization;
using Eas.Boards;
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
            return $"eas run {experiment} --port PORT{(summary.Start is null ? "" : " --go-to-start")}";
        }

        string[] words =
        [
            "eas", "sim", experiment, "--plant", simulation.Plant, "--seed", simulation.Seed.ToString(CultureInfo.InvariantCulture),
            .. summary.Experiment.Described.All(IsShipped) ? []
                : summary.Units.SelectMany(unit => Option("--unit", $"{RunFolder.UnitFile(unit.Unit)}")),
            .. simulation.PlantSettings.SelectMany(pair => Option("--plant-set", $"{pair.Key}={pair.Value}")),
            .. simulation.Faults.SelectMany(fault => Option("--fault", $"{fault}")),
            .. simulation.CoastS > 0 ? Option("--coast", $"{simulation.CoastS}") : [],
            .. simulation.Waveform ? (string[])["--waveform"] : [],
        ];
        return string.Join(' ', words.Select(Quote));
    }

    // The simulator fits and calibrates the sensors that a shipped unit lacks.
    private static bool IsShipped(DescribedUnit described)
    {
        (UnitDescription unit, UnitDescription shipped) = (described.Unit, UnitCatalog.Shipped(described.Unit.Number));
        SensorDescription usual = (shipped.LeftSensor ?? shipped.RightSensor)! with { Calibration = new(0, 1) };
        return (unit.LeftSensor ?? usual) == usual && (unit.RightSensor ?? usual) == usual
            && UnitText.Of(unit with { LeftSensor = shipped.LeftSensor, RightSensor = shipped.RightSensor }) == UnitText.Of(shipped);
    }

    private static string[] Option(string name, FormattableString value) => [name, FormattableString.Invariant(value)];

    private static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_.:@+=/".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";
}

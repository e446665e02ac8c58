using System.Globalization;
using System.Text;

namespace Eas.Experiments;

/// <summary>Writes an experiment as TOML with every value spelt out. <see cref="ExperimentFile"/> reads it back exactly.</summary>
public static class ExperimentText
{
    /// <param name="leaveOpen">Writes what was chosen for the file as comments, so that it is chosen again after an edit.</param>
    public static string Of(Experiment experiment, bool leaveOpen = false)
    {
        string Mark(bool chosen) => chosen && leaveOpen ? "#" : "";
        bool limitIsOpen = experiment.CurrentLimitIsOpen && experiment.CurrentLimitA == Assignment.CurrentLimitA(experiment);
        var text = new StringBuilder();
        void Add(FormattableString lines) => text.Append(lines.ToString(CultureInfo.InvariantCulture)).Append('\n');

        Add($"""
            format = {ExperimentFile.Format}
            name = {Quote(experiment.Name)}
            description = {Quote(experiment.Description)}
            units = [{string.Join(", ", experiment.Units)}]
            controller = "{ControllerNames.Of(experiment.Controller)}"
            duration_s = {experiment.DurationS}
            control_start_s = {experiment.ControlStartS}
            {Mark(limitIsOpen)}current_limit_a = {experiment.CurrentLimitA}
            """);

        // Sines need no word, and so an older eas still opens the file.
        if (experiment.Tones != Tones.Sine)
        {
            Add($"tones = \"{ToneNames.Of(experiment.Tones)}\"");
        }

        if (experiment.FlownLaw is { } law)
        {
            Add($"law = {Quote(law.File)}\n\n[{OwnLaw.ParametersTable}]");
            foreach ((string name, double value) in law.Parameters)
            {
                Add($"{name} = {value}");
            }
        }

        // A table that the controller ignores would earn the file a warning.
        if (leaveOpen || ControllerNames.LawOf(experiment.Controller).UsesGains || experiment.Gains != Gains.Paper(experiment.Units.Count))
        {
            Add($"""

                [gains]
                alpha_per_s2 = {experiment.Gains.Alpha}
                beta_s = {experiment.Gains.Beta}
                rho_per_s2 = {experiment.Gains.Rho}
                integrator_min_m = {experiment.Gains.IntegratorMinM}
                integrator_max_m = {experiment.Gains.IntegratorMaxM}
                """);
        }

        Add($"""

            [filter]
            average_points = {experiment.Filter.AveragePoints}
            measurement_variance_m2 = {experiment.Filter.MeasurementVarianceM2}
            disturbance_variance_m2_s4 = {experiment.Filter.DisturbanceVariance}

            [hardware]
            """);
        foreach ((string key, double value, bool stated) in experiment.Hardware.Entries(experiment.HardwareKeys))
        {
            Add($"{Mark(!stated)}{key} = {value}");
        }

        if (experiment.Model is { } model)
        {
            Add($"\n[model]\n{string.Join('\n', ModelFile.Lines(model))}");
        }

        foreach (Link link in experiment.Links)
        {
            Add($"\n[[link]]\n{Mark(link.FrequencyIsChosen)}frequency_hz = {link.FrequencyHz}\nstart_m = {link.StartM}");
            if (experiment.Controller == ControllerKind.OpenLoop)
            {
                Add($"left_amplitude_a = {link.LeftAmplitudeA}\nright_amplitude_a = {link.RightAmplitudeA}");
            }
            else
            {
                Add($"goal_m = {link.GoalM}\n{Mark(link.ShareIsChosen)}left_share = {link.LeftShare}");
            }
        }

        foreach (GoalChange change in experiment.GoalChanges)
        {
            string goals = string.Join(", ", change.GoalsM.Select(goal => goal.ToString(CultureInfo.InvariantCulture)));
            Add($"\n[[goal_change]]\ntime_s = {change.TimeS}\ngoals_m = [{goals}]");
        }

        return text.ToString();
    }

    /// <summary>Any text as a TOML string.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => char.IsControl(c) || c is '"' or '\\' ? $"\\u{(int)c:X4}" : c.ToString()))}\"";
}

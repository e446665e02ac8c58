using Eas.Files;
using Limits = Eas.Experiments.ExperimentLimits;

namespace Eas.Experiments;

/// <summary>Turns an experiment's TOML into a checked <see cref="Experiment"/>.</summary>
public static class ExperimentFile
{
    public const int Format = 1;

    private const double PaperDurationS = 120;
    private const double PaperControlStartS = 5;

    /// <param name="fileName">Names the text in errors, and the experiment if it has no <c>name</c>.</param>
    public static Experiment Parse(string text, string fileName)
    {
        TomlSection file = TomlFile.Parse(text, fileName).RequireFormat(Format).AllowOnly(
            "format", "name", "description", "units", "duration_s", "control_start_s", "controller", "current_limit_a", "tones",
            "gains", "filter", "hardware", "model", "link", "goal_change", "law", OwnLaw.ParametersTable);
        IReadOnlyList<int> units = ReadUnits(file);
        ControllerKind controller = file.Has("controller")
            ? ControllerNames.Find(file.Choice("controller", [.. ControllerNames.All]))!.Value
            : ControllerKind.Paper;
        OwnLaw? law = OwnLaw.Read(file, fileName);
        if (law is not null)
        {
            controller = controller == ControllerKind.OpenLoop ? throw file.Error("law", NotUsedBy(controller)) : ControllerKind.Own;
        }

        var written = new Experiment
        {
            Name = file.OptionalText("name")?.Trim() is { Length: > 0 } name ? name : Path.GetFileNameWithoutExtension(fileName),
            Description = file.OptionalText("description") ?? "",
            Units = units,
            DurationS = file.OptionalNumber("duration_s", Limits.DurationS) ?? PaperDurationS,
            ControlStartS = file.OptionalNumber("control_start_s", Limits.ControlStartS) ?? PaperControlStartS,
            Controller = controller,
            Law = law,
            CurrentLimitA = file.OptionalNumber("current_limit_a", Limits.CurrentLimitA) ?? Limits.MaxCurrentA,
            Tones = file.Has("tones") ? ToneNames.Parse(file.Choice("tones", [.. ToneNames.All])) : Tones.Sine,
            Gains = ReadGains(file.TableOrEmpty("gains"), Gains.Paper(units.Count)),
            NamesIdleGains = file.Has("gains") && !ControllerNames.LawOf(controller).UsesGains,
            Filter = ReadFilter(file.TableOrEmpty("filter"), Filter.Paper(units.Count)),
            Hardware = RigHardware.Read(file.TableOrEmpty("hardware")),
            HardwareKeys = [.. file.TableOrEmpty("hardware").Keys],
            CurrentLimitIsOpen = !file.Has("current_limit_a"),
            Model = ModelFile.ReadTable(file.TableOrEmpty("model"), units.Count - 1),
            Links = ReadLinks(file, units, controller),
            GoalChanges = ReadGoalChanges(file, units.Count - 1, controller),
        };

        // Tones that nobody asked for must not get a file refused over a current that nobody asked for either.
        bool limitIsOpen = !file.Has("current_limit_a") && written.Links.Any(link => link.FrequencyIsChosen);
        return Assignment.Complete(written with { CurrentLimitIsChosen = limitIsOpen });
    }

    private static IReadOnlyList<int> ReadUnits(TomlSection file)
    {
        IReadOnlyList<int> units = file.WholeNumbers("units", Limits.UnitNumber);
        return units.Count >= Limits.MinUnits && units.Distinct().Count() == units.Count
            ? units
            : throw file.Error("units", $"must list {Limits.MinUnits} to {Limits.MaxUnits} different units, left to right.");
    }

    private static Gains ReadGains(TomlSection table, Gains paper)
    {
        table.AllowOnly("alpha_per_s2", "beta_s", "rho_per_s2", "integrator_min_m", "integrator_max_m");
        var gains = new Gains(
            table.OptionalNumber("alpha_per_s2", Limits.Alpha) ?? paper.Alpha,
            table.OptionalNumber("beta_s", Limits.Beta) ?? paper.Beta,
            table.OptionalNumber("rho_per_s2", Limits.Rho) ?? paper.Rho,
            table.OptionalNumber("integrator_min_m", Limits.IntegratorWindowM) ?? paper.IntegratorMinM,
            table.OptionalNumber("integrator_max_m", Limits.IntegratorWindowM) ?? paper.IntegratorMaxM);
        return gains.IntegratorMinM <= gains.IntegratorMaxM
            ? gains
            : throw table.Error(
                table.Has("integrator_min_m") ? "integrator_min_m" : "integrator_max_m",
                FormattableString.Invariant(
                    $"integrator_min_m ({gains.IntegratorMinM}) must not exceed integrator_max_m ({gains.IntegratorMaxM})."));
    }

    private static Filter ReadFilter(TomlSection table, Filter paper)
    {
        table.AllowOnly("average_points", "measurement_variance_m2", "disturbance_variance_m2_s4");
        return new Filter(
            table.OptionalWholeNumber("average_points", Limits.AveragePoints) ?? paper.AveragePoints,
            table.OptionalNumber("measurement_variance_m2", Limits.MeasurementVarianceM2) ?? paper.MeasurementVarianceM2,
            table.OptionalNumber("disturbance_variance_m2_s4", Limits.DisturbanceVariance) ?? paper.DisturbanceVariance);
    }

    private static List<Link> ReadLinks(TomlSection file, IReadOnlyList<int> units, ControllerKind controller)
    {
        IReadOnlyList<TomlSection> tables = file.Tables("link");
        if (tables.Count != units.Count - 1)
        {
            throw file.Error(
                "units", $"{units.Count} units need {units.Count - 1} [[link]], left to right; the file has {tables.Count}.");
        }

        List<Link> links = [.. tables.Select(table => ReadLink(table, controller))];
        for (int i = 1; i < links.Count; i++)
        {
            if (links[i].FrequencyHz == links[i - 1].FrequencyHz && !links[i].FrequencyIsChosen)
            {
                throw tables[i].Error(
                    "frequency_hz",
                    $"both links of unit {units[i]} use {links[i].FrequencyHz} Hz. Give one another, from {Limits.FrequencyHz}.");
            }
        }

        return links;
    }

    private static Link ReadLink(TomlSection table, ControllerKind controller)
    {
        table.AllowOnly("frequency_hz", "start_m", "goal_m", "left_share", "left_amplitude_a", "right_amplitude_a");
        bool openLoop = controller == ControllerKind.OpenLoop;
        string[] unused = openLoop ? ["goal_m", "left_share"] : ["left_amplitude_a", "right_amplitude_a"];
        if (unused.FirstOrDefault(table.Has) is { } key)
        {
            throw table.Error(key, NotUsedBy(controller));
        }

        return new Link
        {
            FrequencyHz = table.OptionalWholeNumber("frequency_hz", Limits.FrequencyHz) ?? 0,
            FrequencyIsChosen = !table.Has("frequency_hz"),
            ShareIsChosen = !table.Has("left_share"),
            StartM = table.Number("start_m", Limits.GapM),
            GoalM = openLoop ? null : table.Number("goal_m", Limits.GapM),
            LeftShare = table.OptionalNumber("left_share", Limits.Share) ?? 1,
            LeftAmplitudeA = openLoop ? table.Number("left_amplitude_a", Limits.AmplitudeA) : 0,
            RightAmplitudeA = openLoop ? table.Number("right_amplitude_a", Limits.AmplitudeA) : 0,
        };
    }

    private static List<GoalChange> ReadGoalChanges(TomlSection file, int linkCount, ControllerKind controller)
    {
        List<GoalChange> changes = [];
        foreach (TomlSection table in file.Tables("goal_change"))
        {
            if (controller == ControllerKind.OpenLoop)
            {
                throw file.Error("goal_change", NotUsedBy(controller));
            }

            table.AllowOnly("time_s", "goals_m");
            var change = new GoalChange(table.Number("time_s", Limits.DurationS), table.Numbers("goals_m", Limits.GapM));
            if (changes.Count == Limits.MaxGoalChanges)
            {
                throw table.Error("time_s", $"an experiment can have at most {Limits.MaxGoalChanges} goal changes.");
            }

            if (changes is [.., var before] && change.TimeS < before.TimeS + (Experiment.PeriodS / 2))
            {
                throw table.Error("time_s", FormattableString.Invariant($"must be later than the change at {before.TimeS} s."));
            }

            if (change.GoalsM.Count != linkCount)
            {
                throw table.Error("goals_m", $"must hold one gap per link: {linkCount}, not {change.GoalsM.Count}.");
            }

            changes.Add(change);
        }

        return changes;
    }

    private static string NotUsedBy(ControllerKind controller) =>
        $"has no effect with controller = \"{ControllerNames.Of(controller)}\". Remove it, or change the controller.";
}

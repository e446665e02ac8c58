using System.Globalization;
using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>sweep.toml: a <see cref="SweepPlan"/> with its experiments and units spelt out, so that it needs only its folder.</summary>
public static class SweepFile
{
    public const string Name = "sweep.toml";
    public const int Format = 1;

    private const string FoundKey = "units";
    private const string GivenKey = "given_units";

    /// <summary>Writes the file, and a copy of each law that it names.</summary>
    public static void Save(RunFolder folder, SweepPlan plan) => folder.WriteAtomically(Name, Text(KeepLaws(folder, plan)));

    public static string Text(SweepPlan plan)
    {
        string Units(bool final) => string.Concat(plan.Experiments.SelectMany(each => each.Described)
            .Where(each => each.IsFinal == final && (final || each.Unit != UnitCatalog.Shipped(each.Unit.Number)))
            .DistinctBy(each => each.Unit.Number).Select(each => $"\n'''\n{UnitText.Of(each.Unit)}''',\n"));
        return string.Create(CultureInfo.InvariantCulture, $"""
            # To fly this again: eas sweep --repeat {Name}
            format = {Format}
            tool_version = "{RunSummary.CurrentToolVersion}"
            mode = "{plan.Mode}"
            runs = {plan.Runs}
            seed = {plan.Settings.Seed}
            plant = "{plan.Settings.Plant}"
            plant_set = {List(plan.Settings.PlantSettings.Select(pair => FormattableString.Invariant($"{pair.Key}={pair.Value}")))}
            faults = {List(plan.Settings.Faults)}
            {CasesText(plan)}

            # The units that were not as shipped: those that were found, and those of --unit, which win over [hardware].
            {FoundKey} = [{Units(final: false)}]
            {GivenKey} = [{Units(final: true)}]

            """).ReplaceLineEndings("\n");
    }

    /// <param name="path">The file, or the sweep's folder. For a series of trials it gives the sweep that simulates them.</param>
    public static SweepPlan Load(string path)
    {
        path = Directory.Exists(path) ? Path.Combine(path, FolderKind.Series.IsIn(path) ? SeriesFile.Name : Name) : path;
        TomlSection file = TomlFile.Load(path);
        if (file.Has(SeriesFile.TrialsKey))
        {
            return new SeriesFolder(Path.GetDirectoryName(Path.GetFullPath(path))!, SeriesFile.Read(file, path)).Simulated();
        }

        file.RequireFormat(Format).AllowOnly(
            "format", "tool_version", "mode", "runs", "seed", "plant", "plant_set", "faults", "vary", "experiments", FoundKey, GivenKey);
        DescribedUnit[] units =
        [
            .. new[] { GivenKey, FoundKey }.Where(file.Has).SelectMany(key => file.Texts(key).Select((text, i) =>
                new DescribedUnit(UnitCatalog.Parse(text, $"{path}, {key} {i + 1}"), path, IsFinal: key == GivenKey))),
        ];
        Experiment[] experiments =
            [.. Experiments(file, path).Select(each => each.WithUnits([.. units.Where(unit => each.Units.Contains(unit.Unit.Number))]))];
        return new SweepPlan(
            experiments.Length > 0 ? experiments : throw file.Error("experiments", "must hold at least one experiment."),
            new SimulationSettings
            {
                Plant = file.Text("plant"),
                Seed = file.WholeNumber("seed", SweepPlan.FirstSeeds),
                PlantSettings = PlantSetting.Parse(file.Texts("plant_set")),
                Faults = file.Texts("faults"),
            },
            file.WholeNumber("runs", new NumberRange(1, SweepPlan.MostRuns)),
            file.Choice("mode", SweepPlan.FullMode, SweepPlan.AveragedMode) == SweepPlan.AveragedMode,
            [.. file.Texts("vary").Select(SweepAxis.Parse)]);
    }

    /// <summary>Copies each law into the folder, and returns the plan that names the copies.</summary>
    internal static SweepPlan KeepLaws(RunFolder folder, SweepPlan plan)
    {
        List<string?> laws = [.. plan.Experiments.Select(each => each.FlownLaw?.File).Where(file => file is not null).Distinct()];
        Experiment[] stored = [.. plan.Experiments.Select(each => folder.KeepLaw(each, laws.IndexOf(each.FlownLaw?.File) + 1))];
        return plan with { Experiments = stored };
    }

    internal static string CasesText(SweepPlan plan)
    {
        // An apostrophe can only stand within an experiment's quotes, where it may be escaped. Three would end the outer text.
        IEnumerable<string> experiments = plan.Experiments
            .Select(each => $"'''\n{ExperimentText.Of(each, leaveOpen: true).Replace("'", "\\u0027")}''',");
        return $"vary = {List(plan.Axes.Select(axis => axis.ToString()))}\nexperiments = [\n{string.Join('\n', experiments)}\n]";
    }

    internal static Experiment[] Experiments(TomlSection file, string path) =>
        [.. file.Texts("experiments").Select((text, i) => ExperimentFile.Parse(text, $"{path}, experiment {i + 1}"))];

    private static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(ExperimentText.Quote))}]";
}

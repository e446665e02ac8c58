using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>Everything that decides a sweep's results.</summary>
/// <param name="Settings">Its seed is the first.</param>
/// <param name="Runs">Seeds for each case.</param>
public sealed record SweepPlan(
    IReadOnlyList<Experiment> Experiments, SimulationSettings Settings, int Runs, bool Averaged, IReadOnlyList<SweepAxis> Axes)
{
    public const string FullMode = "full";
    public const string AveragedMode = "averaged";
    public const int MostCases = 1000;
    public const int MostRuns = 100_000;

    /// <summary>Far within what a spreadsheet holds exactly.</summary>
    public static NumberRange FirstSeeds { get; } = new(-1_000_000_000, 1_000_000_000);

    public string Mode => Averaged ? AveragedMode : FullMode;

    /// <summary>What flies it. On a rig each run is a trial, and neither the settings nor the mode count.</summary>
    public RunSource Source { get; init; } = RunSource.Simulation;

    public bool IsLive => Source != RunSource.Simulation;

    /// <param name="trials">For each case.</param>
    /// <exception cref="InputException">An axis is of something that an experiment cannot change on a rig.</exception>
    public static SweepPlan OfTrials(Experiment experiment, int trials, IReadOnlyList<SweepAxis> axes) =>
        axes.FirstOrDefault(axis => axis.IsOfPlant || axis.Key.StartsWith("hardware.", StringComparison.Ordinal)) is { } odd
            ? throw new InputException($"--vary: {odd.Key} is a property of the rig, which only eas sweep can vary.")
            : new([experiment], new SimulationSettings { Plant = Plant.BenchName, Seed = 1 }, trials, Averaged: false, axes)
            {
                Source = RunSource.Hardware,
            };

    /// <summary>What a case varies, each as KEY = VALUE.</summary>
    public IReadOnlyList<string> Assignments(SweepCase each) => [.. Axes.Zip(each.Values, (axis, value) => $"{axis.Key} = {value}")];

    /// <summary>With each law read now, so that an edit of its file changes no later run.</summary>
    /// <exception cref="InputException">A law or its interpreter is missing.</exception>
    public SweepPlan WithLawsRead() => this with { Experiments = [.. Experiments.Select(OwnLaws.Interpreter.Ready)] };

    /// <summary>Every combination, checked. The experiment changes slowest, and the last axis fastest.</summary>
    /// <exception cref="InputException">One of them could not be flown, or there are too many.</exception>
    public IReadOnlyList<SweepCase> Cases()
    {
        CheckSize();
        IEnumerable<string[]> combinations = Axes.Aggregate(
            (IEnumerable<string[]>)[[]],
            (before, axis) => before.SelectMany(_ => axis.Values, (values, value) => (string[])[.. values, value]));
        return
        [
            .. Experiments.SelectMany(_ => combinations, (experiment, values) => (experiment, values))
                .Select((each, index) => Case(index + 1, each.experiment, each.values)),
        ];
    }

    private void CheckSize()
    {
        double cases = Axes.Aggregate((double)Experiments.Count, (count, axis) => count * axis.Values.Count);
        string? problem =
            cases > MostCases ? $"--vary: {cases:F0} combinations are more than the limit of {MostCases}. Take fewer values."
            : cases * Runs > MostRuns
                ? $"{(IsLive ? "--trials" : "--runs")}: {cases * Runs:F0} runs in all are more than the limit of {MostRuns}."
            : !FirstSeeds.Contains(Settings.Seed) ? $"--seed: a sweep's first seed must be from {FirstSeeds}."
            : Axes.CountBy(axis => axis.Key).FirstOrDefault(each => each.Value > 1).Key is { } twice
                ? $"--vary: {twice} is varied twice. Give all its values in one list."
            : Axes.FirstOrDefault(axis => Settings.PlantSettings.ContainsKey(axis.Key)) is { } both
                ? $"--vary: {both.Key} is also given by --plant-set. Leave out one of them."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    private SweepCase Case(int number, Experiment experiment, string[] values)
    {
        (SweepAxis Axis, string Value)[] chosen = [.. Axes.Zip(values)];
        static string Assignment((SweepAxis Axis, string Value) each) => $"{each.Axis.Key}={each.Value}";
        try
        {
            Experiment changed = Change(
                experiment, [.. chosen.Where(each => !each.Axis.IsOfPlant).Select(each => (each.Axis.Key, each.Value))]);
            if (IsLive)
            {
                // The rest is checked once the units have described themselves.
                PlanLimits.RequireTiming(changed);
                return new SweepCase(number, changed, Settings, values);
            }

            var varied = PlantSetting.Parse(chosen.Where(each => each.Axis.IsOfPlant).Select(Assignment));
            SimulationSettings settings = Settings with { PlantSettings = Settings.PlantSettings.Concat(varied).ToDictionary() };
            PlanLimits.RequireCurrent(changed);
            PlanLimits.Require(changed);
            _ = Plant.Named(settings.Plant, changed);
            _ = settings.Faults.Select(fault => Fault.Parse(fault, changed)).ToList();
            if (Averaged)
            {
                AveragedRun.RequireModelled(settings);
            }

            return new SweepCase(number, changed, settings, values);
        }
        catch (InputException error) when (chosen.Length > 0)
        {
            throw new InputException($"{experiment.Name} with {string.Join(", ", chosen.Select(Assignment))}: {error.Message}", error);
        }
    }

    private Experiment Change(Experiment experiment, (string Key, string Value)[] changes)
    {
        if (changes.Length == 0)
        {
            return experiment;
        }

        string? controller = Array.Find(changes, change => change.Key == SweepAxis.ControllerKey).Value;
        string? tones = Array.Find(changes, change => change.Key == SweepAxis.TonesKey).Value;
        ExperimentOverrides named = ExperimentOverrides.Parse(controller) with { Tones = tones is null ? null : ToneNames.Parse(tones) };
        var draft = new ExperimentDraft(named.ApplyTo(experiment), changes.Select(change => change.Key));
        HashSet<string> taken = [];
        foreach ((string key, string value) in changes.Where(change => !SweepAxis.TakesWords(change.Key)))
        {
            // In a comparison with a built-in controller, the law's parameters mean nothing to that one.
            if (!draft.Meanings(key).Any() && !(experiment.FlownLaw is not null && key.StartsWith("parameters.", StringComparison.Ordinal)))
            {
                string[] keys =
                [
                    SweepAxis.ControllerKey, SweepAxis.TonesKey, .. draft.Keys,
                    .. IsLive ? [] : PlantSetting.All.Select(setting => setting.Key),
                ];
                string? inTable = Array.Find(keys, known => known.Contains($".{key}", StringComparison.Ordinal));
                throw new InputException(
                    $"--vary: there is no key \"{key}\". {(inTable is null ? Spelling.Hint(key, keys) : $"Did you mean {inTable}?")}");
            }

            if (draft.Meanings(key).FirstOrDefault(meaning => !taken.Add(meaning)) is { } twice)
            {
                throw new InputException($"--vary: two keys set {twice}. Leave out one of them.");
            }

            if (key.StartsWith("hardware.", StringComparison.Ordinal)
                && experiment.Described.FirstOrDefault(unit => unit.IsFinal) is { } given)
            {
                throw new InputException($"--vary: {key} would not change unit {given.Unit.Number}, because --unit wins over [hardware].");
            }

            draft.Set(key, value);
        }

        return draft.Result();
    }
}

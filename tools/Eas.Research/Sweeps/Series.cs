using System.Diagnostics;
using Eas.Files;
using Eas.Reports;
using Eas.Runs;
using Eas.Trials;

namespace Eas.Sweeps;

/// <summary>A sweep on a rig: trials, each flown from the experiment's start, until all are done or one fails.</summary>
public sealed class Series
{
    // For the way to the start and for arming twice, until a trial has shown how long they take.
    private const double UsualOverheadS = 35;

    private readonly SweepPlan plan;
    private readonly string? directory;
    private readonly SeriesFolder? begun;
    private readonly bool resume;
    private readonly Dictionary<int, string> setAsideFor = [];

    /// <summary>Checks every case and the folder, and writes nothing.</summary>
    /// <param name="plan">From <see cref="SweepPlan.OfTrials"/>. Its source is taken from the pilot.</param>
    /// <param name="directory">Null for a new one under runs.</param>
    /// <param name="resume">Whether to go on with the series that is there.</param>
    public Series(SweepPlan plan, string? directory, bool resume)
    {
        (this.plan, this.directory, this.resume) = (plan, directory, resume);
        Cases = plan.Cases();
        begun = !string.IsNullOrWhiteSpace(directory) && FolderKind.Series.IsIn(directory) ? SeriesFolder.Open(directory) : null;
        if (resume)
        {
            RequireSame(begun ?? throw new InputException(
                $"--resume: {(directory is null ? "name the series' folder with --out" : $"{directory} holds no series of trials")}."));
            Done = begun.Rows().Count(IsDone);
        }
        else if (begun is null)
        {
            FolderKind.Series.RequireFree(directory);
        }
        else if (!begun.NeverFlew())
        {
            throw new InputException(
                $"{directory} already holds a series of trials. Add --resume to go on with it, or choose another folder.");
        }
    }

    public IReadOnlyList<SweepCase> Cases { get; }

    public int Count => Cases.Count * plan.Runs;

    /// <summary>The trials that were complete before this began.</summary>
    public int Done { get; }

    /// <summary>Rebuilds runs.csv and the page from the trials' folders, also after a kill. Returns the page's path.</summary>
    public static string WriteReport(string directory)
    {
        var folder = SeriesFolder.Open(directory);
        folder.Write(folder.Rows());
        return Path.Combine(directory, RunFolder.ReportFile);
    }

    /// <summary>Makes the folder, or takes it up again.</summary>
    /// <exception cref="InputException">The series began on another kind of rig.</exception>
    public string Begin(RunSource source)
    {
        if (resume && begun!.Plan.Source != source)
        {
            throw Changed($"it flew on {SourceName.Of(begun.Plan.Source)}, and this is {SourceName.Of(source)}");
        }

        RunFolder folder = begun is null
            ? RunFolder.Create(directory, $"trials-{plan.Experiments[0].Name}", FolderKind.Series)
            : RunFolder.Reopen(directory!);
        foreach (int trial in begun?.Trials.Where(trial => begun.RowOf(trial) is not { } row || !IsDone(row)) ?? [])
        {
            if (FolderKind.Run.IsIn(begun!.PathOf(trial)))
            {
                setAsideFor[trial] = RunFolder.Open(begun.PathOf(trial)).ReadSummary().Outcome.Reason;
            }

            begun.SetAside(trial);
        }

        SeriesFile.Save(folder, plan with { Source = source });
        return folder.Path;
    }

    /// <param name="path">From <see cref="Begin"/>.</param>
    /// <param name="pilot">Flies each trial.</param>
    /// <param name="progress">Is told of each trial before it flies.</param>
    /// <param name="flown">Gets each trial's summary when its files are written.</param>
    /// <param name="cancel">The operator's stop.</param>
    /// <returns>The trials so far, and the outcome of the one that ended the series.</returns>
    public (SweepResult Result, Outcome Outcome) Fly(
        string path, Pilot pilot, Action<SeriesProgress> progress, Action<RunSummary> flown, CancellationToken cancel)
    {
        var folder = new SeriesFolder(path, plan with { Source = pilot.Source });
        List<SweepRow> rows = folder.Rows();
        int[] open = [.. folder.Trials.Except(rows.Select(row => (int)row.Seed))];
        SweepResult result = folder.Write(rows);
        List<double> overheadsS = [];
        foreach ((int index, int trial) in open.Index())
        {
            SweepCase each = folder.CaseOf(trial);
            double overheadS = overheadsS.DefaultIfEmpty(UsualOverheadS).Average();
            var left = TimeSpan.FromSeconds(open[index..].Sum(coming => folder.CaseOf(coming).Experiment.DurationS + overheadS));
            progress(new SeriesProgress(trial, Count, plan.Assignments(each), left)
            {
                Warnings = WarningsOf(rows),
                OverheadS = overheadS,
                SetAsideFor = setAsideFor.GetValueOrDefault(trial),
            });

            long began = Stopwatch.GetTimestamp();
            RunSummary summary = FlyOne(pilot, each, folder.PathOf(trial), cancel);
            overheadsS.Add(Stopwatch.GetElapsedTime(began).TotalSeconds - each.Experiment.DurationS);
            rows.AddRange(folder.RowOf(trial) is { } row ? [row] : []);
            result = folder.Write([.. rows.OrderBy(row => row.Seed)]);
            flown(summary);
            if (summary.Outcome.Status != RunStatus.Completed)
            {
                return (result, summary.Outcome with { Message = $"Trial {trial}: {summary.Outcome.Message}" });
            }

            if (cancel.IsCancellationRequested && trial != open[^1])
            {
                return (result, Outcome.StoppedByOperator(0) with { TimeS = null });
            }
        }

        return (result, Outcome.Completed with { Message = $"All {Count} trials are flown." });
    }

    private static bool IsDone(SweepRow row) => row.Outcome.Status == RunStatus.Completed;

    private static RunWarning[] WarningsOf(IEnumerable<SweepRow> rows) =>
    [
        .. rows.OrderBy(row => row.Seed)
            .SelectMany(row => row.Summary!.Warnings, (row, warning) => (Trial: row.Seed, Warning: warning))
            .GroupBy(each => each.Warning.Reason, (reason, all) =>
            {
                long[] trials = [.. all.Select(each => each.Trial).Distinct()];
                string where = trials.Length == 1 ? $"In trial {trials[0]}" : $"In trials {string.Join(", ", trials)}. In the last";
                string words = string.Join(' ', all.Where(each => each.Trial == trials[^1]).Select(each => each.Warning.Message));
                return new RunWarning(reason, $"{where}: {words}");
            }),
    ];

    private static RunSummary FlyOne(Pilot pilot, SweepCase each, string path, CancellationToken cancel)
    {
        (RunRecorder recorder, Outcome outcome) = pilot.Fly(each.Experiment, RunFolder.Create(path, ""), cancel);
        using (recorder)
        {
            return recorder.Finish(outcome);
        }
    }

    // More trials than at first are welcome, since the cases take turns.
    private void RequireSame(SeriesFolder earlier)
    {
        static string Varied(SweepPlan of) => of.Axes.Count == 0 ? "nothing" : string.Join(" and ", of.Axes);
        string? difference =
            Varied(earlier.Plan) != Varied(plan) ? $"it varied {Varied(earlier.Plan)}, and this varies {Varied(plan)}"
            : earlier.Plan.Runs > plan.Runs ? $"it had --trials {earlier.Plan.Runs}, and this has only {plan.Runs}"
            : earlier.Cases
                .Zip(Cases, (was, now) => ExperimentDifference.Between(was.Experiment, now.Experiment, ("the series", "this command")))
                .FirstOrDefault(found => found is not null);
        if (difference is not null)
        {
            throw Changed(difference);
        }
    }

    private InputException Changed(string difference) =>
        new($"--resume: the series in {directory} is not the one that this command names: {difference}. "
            + "Undo the change, or begin a new series in another folder.");
}

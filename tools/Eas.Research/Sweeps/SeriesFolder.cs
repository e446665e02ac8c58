using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Reports;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>A series' folder. The trials' own folders are the record, and runs.csv and the page are made from them.</summary>
internal sealed class SeriesFolder(string directory, SweepPlan plan)
{
    public const string SetAsideFolder = "set-aside";

    public SweepPlan Plan => plan;

    public IReadOnlyList<SweepCase> Cases { get; } = plan.Cases();

    public IEnumerable<int> Trials => Enumerable.Range(1, Cases.Count * plan.Runs);

    private IEnumerable<string> SetAsidePaths =>
        Path.Combine(directory, SetAsideFolder) is var aside && Directory.Exists(aside) ? Directory.GetDirectories(aside).Order() : [];

    public static SeriesFolder Open(string directory) => new(directory, SeriesFile.Load(directory));

    public static string NameOf(long trial) => $"trial-{trial:D3}";

    /// <summary>The cases take turns, so that a slow change in the lab does not pass for their difference.</summary>
    public SweepCase CaseOf(int trial) => Cases[(trial - 1) % Cases.Count];

    public string PathOf(int trial) => Path.Combine(directory, NameOf(trial));

    /// <summary>Null unless the trial has ended by itself.</summary>
    public SweepRow? RowOf(int trial)
    {
        if (SummaryIn(PathOf(trial)) is not { Metrics: not null, Outcome: { Reason: not Outcome.OperatorStop } outcome } summary)
        {
            return null;
        }

        // The units' word has replaced the hardware and perhaps the limit, and the law's text is in the trial's copy.
        Experiment planned = CaseOf(trial).Experiment;
        Experiment flown = summary.Experiment with
        {
            Hardware = planned.Hardware,
            CurrentLimitA = planned.CurrentLimitA,
            Law = summary.Experiment.Law is { } law ? law with { File = Path.Combine(PathOf(trial), Path.GetFileName(law.File)) } : null,
        };
        if (ExperimentDifference.Between(planned, flown, (SeriesFile.Name, NameOf(trial)), otherHasFlown: true) is { } difference)
        {
            throw new InputException($"{Path.Combine(directory, SeriesFile.Name)} does not describe {PathOf(trial)}: {difference}.");
        }

        RunMetrics metrics = RunFolder.Open(PathOf(trial)).ReadMeasured().Metrics!;
        double? FinalGapM(int link) => metrics.Links
            .Where(end => planned.Units.Skip(link).Take(2).Order().SequenceEqual(new[] { end.Unit, end.Neighbor }.Order()))
            .Average(end => end.Legs[^1].FinalGapM);
        FormationFigures figures = FormationFigures.Of(outcome, metrics) with
        {
            FinalGapsM = outcome.Status == RunStatus.Completed ? [.. planned.Links.Select((_, link) => FinalGapM(link))] : [],
        };
        return new SweepRow(CaseOf(trial), trial, outcome, figures) { Summary = summary, Warnings = summary.Warnings };
    }

    public List<SweepRow> Rows() => [.. Trials.Select(RowOf).OfType<SweepRow>()];

    /// <summary>Whether every trial so far was refused, so that the folder holds no result.</summary>
    public bool NeverFlew() =>
        Trials.Select(PathOf).Concat(SetAsidePaths)
            .All(path => SummaryIn(path)?.Outcome is null or { Status: RunStatus.Refused } or { TimeS: null, Status: RunStatus.Stopped });

    /// <summary>The sweep of the same cases, with the units as they flew.</summary>
    public SweepPlan Simulated()
    {
        IReadOnlyList<DescribedUnit> units = Trials.Select(trial => SummaryIn(PathOf(trial))?.Experiment.Described)
            .FirstOrDefault(described => described is { Count: > 0 }) ?? [];
        return plan with { Source = RunSource.Simulation, Experiments = [plan.Experiments[0].WithUnits(units)] };
    }

    /// <summary>Makes way for a trial that is flown again, and keeps what there was of it.</summary>
    public void SetAside(int trial)
    {
        if (Directory.Exists(PathOf(trial)))
        {
            string stem = Path.Combine(Directory.CreateDirectory(Path.Combine(directory, SetAsideFolder)).FullName, NameOf(trial));
            Directory.Move(PathOf(trial), Enumerable.Range(1, int.MaxValue).Select(copy => $"{stem}-{copy}").First(IsUnused));
        }
    }

    public SweepResult Result(IReadOnlyList<SweepRow> rows) => new(plan, Cases, rows) { SetAside = [.. SetAsidePaths.Select(Describe)] };

    /// <summary>Writes runs.csv, the page, and the report of each trial that has none.</summary>
    public SweepResult Write(IReadOnlyList<SweepRow> rows)
    {
        RunsCsv.Replace(directory, plan, rows);
        SweepResult result = Result(rows);
        OutputFile.Replace(Path.Combine(directory, RunFolder.ReportFile), SweepPage.Of(result));
        foreach (string path in rows.Select(row => PathOf((int)row.Seed)).Where(path => IsUnused(Path.Combine(path, RunFolder.ReportFile))))
        {
            Report.Write(path);
        }

        return result;
    }

    private static RunSummary? SummaryIn(string path) => FolderKind.Run.IsIn(path) ? RunFolder.Open(path).ReadSummary() : null;

    private static bool IsUnused(string path) => !Path.Exists(path);

    private static string Describe(string path) =>
        $"{Path.GetFileName(path)} ({(SummaryIn(path)?.Outcome ?? Outcome.Incomplete).Reason})";
}

using System.Runtime.ExceptionServices;
using Eas.Files;
using Eas.OwnLaws;
using Eas.Reports;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>Flies a plan into a folder of its own.</summary>
public sealed class Sweep
{
    private readonly SweepPlan plan;
    private readonly IReadOnlyList<SweepCase> cases;

    /// <summary>Checks every case, and only then makes the folder.</summary>
    /// <param name="directory">Null for a new one under runs.</param>
    public Sweep(SweepPlan plan, string? directory)
    {
        this.plan = plan;
        cases = plan.Cases();
        Folder = RunFolder.Create(directory, $"sweep-{plan.Experiments[0].Name}", FolderKind.Sweep);
    }

    public RunFolder Folder { get; }

    public LawConsole LawConsole { get; init; } = LawConsole.Plain;

    public int RunCount => cases.Count * plan.Runs;

    public IEnumerable<RunWarning> Warnings =>
        cases.Select(each => IgnoredGains.OfChanged(each.Experiment)).OfType<RunWarning>().Distinct();

    public static bool IsIn(string directory) => FolderKind.Sweep.IsIn(directory);

    /// <summary>Rebuilds the page from a sweep's files, also after a kill. Returns its path.</summary>
    public static string WriteReport(string directory)
    {
        SweepPlan plan = SweepFile.Load(directory);
        WritePage(directory, plan, plan.Cases());
        return Path.Combine(directory, RunFolder.ReportFile);
    }

    /// <summary>Writes each row as its run ends. At the end, or on cancellation, it puts them in order and writes the page.</summary>
    /// <param name="progress">Gets the share that is done, from 0 to 1.</param>
    public SweepResult Fly(int jobs, Action<double> progress, CancellationToken cancel)
    {
        List<SweepRow> rows = [];
        try
        {
            using var csv = new RunsCsv(Folder.PathOf(RunsCsv.Name), plan);
            SweepFile.Save(Folder, plan);
            FlyAll(jobs, row =>
            {
                lock (rows)
                {
                    csv.Add(row);
                    rows.Add(row);
                    progress((double)rows.Count / RunCount);
                }
            }, cancel);
        }
        catch (Exception error) when (rows.Count == 0 && FullDisk.Explain(error) is not null)
        {
            Folder.Discard(FolderKind.Sweep);
            throw;
        }

        RunsCsv.Replace(Folder.Path, plan, rows.OrderBy(row => row.Case.Number).ThenBy(row => row.Seed));
        return WritePage(Folder.Path, plan, cases);
    }

    // From the file, so that a page which is rebuilt shows the same figures to the last digit.
    private static SweepResult WritePage(string directory, SweepPlan plan, IReadOnlyList<SweepCase> cases)
    {
        var result = new SweepResult(plan, cases, [.. RunsCsv.Read(Path.Combine(directory, RunsCsv.Name), cases)]);
        OutputFile.Replace(Path.Combine(directory, RunFolder.ReportFile), SweepPage.Of(result));
        return result;
    }

    private void FlyAll(int jobs, Action<SweepRow> keep, CancellationToken cancel)
    {
        // Seed by seed, so that an interrupted sweep has about as many runs of every case.
        bool FlyOne(int index)
        {
            SweepRow row = cases[index % cases.Count].Fly(plan.Settings.Seed + (index / cases.Count), plan.Averaged, LawConsole, cancel);
            if (!cancel.IsCancellationRequested)
            {
                keep(row);
            }

            return true;
        }

        try
        {
            Trial.OnAllCores(
                Enumerable.Range(0, RunCount).TakeWhile(_ => !cancel.IsCancellationRequested), FlyOne, jobs, CancellationToken.None);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}

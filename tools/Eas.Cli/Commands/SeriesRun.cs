using Eas.Files;
using Eas.Live;
using Eas.Runs;
using Eas.Sweeps;
using Eas.Trials;

namespace Eas.Cli.Commands;

/// <summary>What <c>eas run --trials</c> prints.</summary>
internal static class SeriesRun
{
    private const string ResumeHint = "no finished trial is lost. To go on, give the same command with --resume and --out";

    public static int Run(Series series, Pilot pilot, PilotView view, LivePage? page, Terminal terminal)
    {
        string path = series.Begin(pilot.Source);
        terminal.Out.WriteLine($"Flying {series.Count - series.Done} of {series.Count} trials on {RunCommand.Where(pilot.Source)}. "
            + $"The logs go to {path}.");
        Outcome outcome;
        try
        {
            (SweepResult result, outcome) = series.Fly(path, pilot, view.Begin, Tell, page?.Stop ?? terminal.Stop);
            terminal.Print(TrialTable.Of(result));
            result.Tables().ToList().ForEach(terminal.Print);
            terminal.Out.WriteLine($"Report: {Path.Combine(path, RunFolder.ReportFile)}");
        }
        catch (Exception error) when (FullDisk.Explain(error) is not null)
        {
            outcome = Outcome.OfFailedLog(error);
        }

        RunEnding.Explain(outcome, terminal);
        if (outcome.Status != RunStatus.Completed)
        {
            terminal.Error.WriteLine($"eas: {ResumeHint} {path}.");
        }

        page?.End(outcome, path);
        return ExitCode.Of(outcome);

        void Tell(RunSummary trial) => trial.Warnings.ToList().ForEach(warning => RunEnding.Warn(warning, terminal));
    }
}

using Eas.Files;
using Eas.Ground;
using Eas.Live;
using Eas.Reports;
using Eas.Runs;
using Eas.Sweeps;

namespace Eas.Cli;

/// <summary>The end of every run, simulated or not: summary, report, metrics and exit code.</summary>
internal static class RunEnding
{
    /// <summary>Also gives a live page its link to the report.</summary>
    public static int Finish(RunRecorder recorder, Outcome outcome, Terminal terminal, LivePage? page)
    {
        try
        {
            return Finish(recorder, outcome, terminal);
        }
        finally
        {
            page?.End(outcome, recorder.Folder.Path);
        }
    }

    public static int Finish(RunRecorder recorder, Outcome outcome, Terminal terminal)
    {
        RunSummary summary;
        string report;
        try
        {
            summary = recorder.Finish(outcome);

            // A run that Ctrl-C ended still gets its report.
            string Write() => Report.Write(recorder.Folder.Path);
            report = terminal.Stop.IsCancellationRequested ? Write() : terminal.UntilStopped(Write);
        }
        catch (Exception error) when (RunFolder.IsWriteFailure(error))
        {
            string rest = $"With that put right, eas report opens what is in {recorder.Folder.Path}.";
            if (outcome.Reason == Outcome.LogFailed)
            {
                Explain(outcome with { Message = $"{outcome.Message} {rest}" }, terminal);
                return ExitCode.RunFailed;
            }

            Explain(outcome, terminal);
            terminal.Error.WriteLine("eas: the run has ended, but its files could not be finished. "
                + $"{FullDisk.Explain(error) ?? $"{error.Message.TrimEnd('.')}."} {rest}");
            return ExitCode.RunFailed;
        }

        foreach (TextTable table in MetricsTable.For(summary))
        {
            terminal.Print(table);
        }

        foreach (RunWarning warning in summary.Warnings)
        {
            Warn(warning, terminal);
        }

        Explain(outcome, terminal);
        terminal.Out.WriteLine($"Report: {report}");
        return ExitCode.Of(outcome);
    }

    /// <summary>For a command that keeps no record of its refusal.</summary>
    public static RefusedException Refused(Outcome refusal) => new($"refused ({refusal.Reason}). {refusal.Message}");

    /// <summary>Tells again what was wrong with the runs in these folders, for a command that shows their figures.</summary>
    public static void Recall(IEnumerable<string> directories, Terminal terminal)
    {
        foreach (string directory in directories)
        {
            string whose = $"{directory}: ";
            if (SweepResult.IsIn(directory))
            {
                SweepResult result = SweepResult.Read(directory);
                result.Warnings.ToList().ForEach(warning => Warn(warning, terminal, whose));
                if (result.Failed > 0)
                {
                    terminal.Error.WriteLine($"eas: {whose}{result.Failed} of {result.Rows.Count} runs did not complete.");
                }
            }
            else if (FolderKind.Of(directory) == FolderKind.Run)
            {
                RunSummary summary = RunFolder.Open(directory).ReadSummary();
                summary.Warnings.ToList().ForEach(warning => Warn(warning, terminal, whose));
                Explain(summary.Outcome, terminal, whose);
            }
        }
    }

    public static void Warn(RunWarning warning, Terminal terminal, string whose = "") =>
        terminal.Error.WriteLine($"eas: {whose}warning ({warning.Reason}). {warning.Message}");

    public static void Explain(Outcome outcome, Terminal terminal, string whose = "")
    {
        if (outcome.Status != RunStatus.Completed)
        {
            string when = outcome.TimeS is { } time ? FormattableString.Invariant($" at {time:F1} s") : "";
            terminal.Error.WriteLine(
                $"eas: {whose}{outcome.Status.ToString().ToLowerInvariant()}{when} ({outcome.Reason}). {outcome.Message}");
        }
    }
}

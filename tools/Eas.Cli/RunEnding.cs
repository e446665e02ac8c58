using Eas.Reports;
using Eas.Runs;

namespace Eas.Cli;

/// <summary>The end of every run, simulated or not: summary, report, metrics and exit code.</summary>
internal static class RunEnding
{
    public static int Finish(RunRecorder recorder, Outcome outcome, Terminal terminal)
    {
        RunSummary summary;
        string report;
        try
        {
            summary = recorder.Finish(outcome);
            report = Report.Write(recorder.Folder.Path);
        }
        catch (Exception error) when (RunFolder.IsWriteFailure(error))
        {
            Explain(outcome, terminal);
            terminal.Error.WriteLine($"eas: the run has ended, but its files could not be finished. {error.Message.TrimEnd('.')}. "
                + $"With that put right, eas report opens what is in {recorder.Folder.Path}.");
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

    public static void Warn(RunWarning warning, Terminal terminal) =>
        terminal.Error.WriteLine($"eas: warning ({warning.Reason}). {warning.Message}");

    public static void Explain(Outcome outcome, Terminal terminal)
    {
        if (outcome.Status != RunStatus.Completed)
        {
            string when = outcome.TimeS is { } time ? FormattableString.Invariant($" at {time:F1} s") : "";
            terminal.Error.WriteLine($"eas: {outcome.Status.ToString().ToLowerInvariant()}{when} ({outcome.Reason}). {outcome.Message}");
        }
    }
}

using Eas.Files;
using Eas.Ground;
using Eas.Live;
using Eas.Reports;
using Eas.Runs;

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

using Eas.Reports;
using Eas.Runs;

namespace Eas.Cli;

/// <summary>The end of every run, simulated or not: summary, report, metrics and exit code.</summary>
internal static class RunEnding
{
    public static int Finish(RunRecorder recorder, Outcome outcome, Terminal terminal)
    {
        RunSummary summary = recorder.Finish(outcome);
        string report = Report.Write(recorder.Folder.Path);
        foreach (TextTable table in MetricsTable.For(summary))
        {
            terminal.Print(table);
        }

        if (outcome.Status != RunStatus.Completed)
        {
            string when = outcome.TimeS is { } time ? FormattableString.Invariant($" at {time:F1} s") : "";
            terminal.Error.WriteLine($"eas: {outcome.Status.ToString().ToLowerInvariant()}{when} ({outcome.Reason}). {outcome.Message}");
        }

        terminal.Out.WriteLine($"Report: {report}");
        return ExitCode.Of(outcome);
    }
}

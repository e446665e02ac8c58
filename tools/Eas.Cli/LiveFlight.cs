using Eas.Experiments;
using Eas.Ground;
using Eas.Live;
using Eas.Runs;

namespace Eas.Cli;

/// <summary>
/// Flies a run in real time. Radio, disk and terminal each have a thread, so that neither of the others can hold up the first.
/// </summary>
internal static class LiveFlight
{
    public static Outcome Fly(Station station, Experiment experiment, IRunSink sink, LivePage? page, Terminal terminal)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(page?.Stop ?? terminal.Stop);
        var log = new BackgroundSink(sink, stop.Cancel);
        Outcome outcome;
        using (log)
        {
            var run = new ExperimentRun(station, experiment, log);
            var table = new LiveTable(run, experiment.DurationS);
            page?.Watch(run);
            Task<Outcome> flight = Task.Factory.StartNew(
                () =>
                {
                    Thread.CurrentThread.Priority = ThreadPriority.Highest;
                    return run.Fly(stop.Token);
                },
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            try
            {
                table.Show(flight, terminal);
            }
            catch (IOException)
            {
                // The terminal has gone, and with it the operator's Ctrl-C.
            }
            finally
            {
                stop.Cancel();
                outcome = flight.GetAwaiter().GetResult();
            }
        }

        return log.Failure is { } why
            ? new Outcome(
                RunStatus.Fault, Outcome.LogFailed,
                $"The log could not be written. {why.TrimEnd('.')}. Free some space, or give --out a folder on another disk.",
                null,
                outcome.TimeS)
            : outcome;
    }
}

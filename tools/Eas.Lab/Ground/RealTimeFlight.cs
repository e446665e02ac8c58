using Eas.Experiments;
using Eas.Ground.Flying;
using Eas.Runs;

namespace Eas.Ground;

/// <summary>
/// Flies a run in real time. Radio, disk and terminal each have a thread, so that neither of the others can hold up the first.
/// </summary>
public static class RealTimeFlight
{
    /// <param name="watch">
    /// Gets the run before it flies. What it returns shows the flight on the caller's thread; when that ends, the run is stopped.
    /// </param>
    public static Outcome Fly(
        Station station, Experiment experiment, IRunSink sink, Func<ExperimentRun, Action<Task<Outcome>>> watch, CancellationToken cancel)
        => Fly(station, experiment, sink, new FlightOptions(), watch, cancel);

    internal static Outcome Fly(
        Station station, Experiment experiment, IRunSink sink, FlightOptions options, Func<ExperimentRun, Action<Task<Outcome>>> watch,
        CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var disk = new DiskMonitor();
        var log = new BackgroundSink(sink, disk.Fail);
        Outcome outcome;
        using (log)
        {
            var run = new ExperimentRun(station, experiment, log, options with { Monitors = [disk, .. options.Monitors] });
            Action<Task<Outcome>> show = watch(run);
            Task<Outcome> flight = Task.Factory.StartNew(
                () =>
                {
                    Thread.CurrentThread.Priority = ThreadPriority.Highest;
                    return run.Fly(stop.Token);
                },
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            try
            {
                show(flight);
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

        return log.Failure is { } why ? new Outcome(RunStatus.Fault, Outcome.LogFailed, why, null, outcome.TimeS) : outcome;
    }

    // A run without a log is not worth flying on, but the rig is sound.
    private sealed class DiskMonitor : IFlightMonitor
    {
        private volatile bool failed;

        public void Fail() => failed = true;

        public Outcome? Ending(FlightLog log) =>
            failed ? new Outcome(RunStatus.Fault, Outcome.LogFailed, "The log could not be written.", null, log.TimeS) : null;
    }
}

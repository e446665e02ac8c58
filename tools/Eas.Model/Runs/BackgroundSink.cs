using System.Collections.Concurrent;
using Eas.Experiments;

namespace Eas.Runs;

/// <summary>Writes to another sink from a thread of its own, so that a slow disk delays no sync.</summary>
public sealed class BackgroundSink : IRunSink, IDisposable
{
    // A minute of the largest rig's rows. A disk that is further behind is not keeping a log.
    private const int MostWaiting = 10_000;

    private readonly BlockingCollection<Action> waiting = new(MostWaiting);
    private readonly IRunSink sink;
    private readonly Action failed;
    private readonly Thread writer;
    private volatile string? failure;

    /// <param name="failed">Called from any thread when the log can no longer be kept.</param>
    public BackgroundSink(IRunSink sink, Action failed)
    {
        this.sink = sink;
        this.failed = failed;
        writer = new Thread(Drain) { IsBackground = true, Name = "run log" };
        writer.Start();
    }

    /// <summary>Why the log is not whole; null if it is.</summary>
    public string? Failure => failure;

    public void Describe(Experiment asFlown) => Post(() => sink.Describe(asFlown));

    public void Add(TelemetryRow row) => Post(() => sink.Add(row));

    public void Add(RunEvent happened) => Post(() => sink.Add(happened));

    public void AddRecovered(RecoveredInput input) => Post(() => sink.AddRecovered(input));

    public void AddLawForce(LawForce force) => Post(() => sink.AddLawForce(force));

    public void AddLawValue(LawValue value) => Post(() => sink.AddLawValue(value));

    public void AddBrakeOrder(BrakeOrder order) => Post(() => sink.AddBrakeOrder(order));

    public void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
    {
        double[] copy = [.. positionsM];
        Post(() => sink.AddTruth(timeS, copy));
    }

    public void AddWaveform(double timeS, ReadOnlySpan<double> currentsA)
    {
        double[] copy = [.. currentsA];
        Post(() => sink.AddWaveform(timeS, copy));
    }

    public void Flush() => Post(sink.Flush);

    /// <summary>Waits until everything has been handed on.</summary>
    public void Dispose()
    {
        waiting.CompleteAdding();
        writer.Join();
        waiting.Dispose();
    }

    private void Post(Action write)
    {
        if (!waiting.TryAdd(write))
        {
            Fail("The log could not be written: the disk does not keep up. Give --out a folder on another disk.");
        }
    }

    private void Fail(string why)
    {
        failure ??= why;
        failed();
    }

    private void Drain()
    {
        try
        {
            foreach (Action write in waiting.GetConsumingEnumerable())
            {
                write();
            }
        }
        catch (Exception error) when (RunFolder.IsWriteFailure(error))
        {
            // Nothing more is written: should the disk recover, the next row would be joined to a torn one.
            Fail(Outcome.OfFailedLog(error).Message);
        }
    }
}

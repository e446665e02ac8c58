namespace Eas.Ground;

/// <summary>
/// Keeps the process alive until a flight has stopped its units, which would otherwise drive their coils for 2 s more. When the
/// process exits, or another thread throws and nothing catches it, <see cref="Token"/> is cancelled and the process waits for
/// <see cref="Release"/>. Make it on the thread that flies, which must send the stop itself if it throws.
/// </summary>
internal sealed class ExitHold : IDisposable
{
    // By then the units have stopped by themselves, even if the flight's thread hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private static readonly List<ExitHold> Holds = [];
    private static bool exiting;

    private readonly CancellationTokenSource stop;
    private readonly TaskCompletionSource released = new();
    private readonly Thread thread = Thread.CurrentThread;

    static ExitHold()
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => StopAll();
        AppDomain.CurrentDomain.UnhandledException += (_, _) => StopAll();
    }

    /// <param name="cancel">The operator's stop.</param>
    public ExitHold(CancellationToken cancel)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        lock (Holds)
        {
            Holds.Add(this);
            if (exiting)
            {
                stop.Cancel();
            }
        }
    }

    /// <summary>Cancelled by the operator's stop or the process's end. A flight that begins after that end is cancelled at once.</summary>
    public CancellationToken Token => stop.Token;

    /// <summary>Lets the process end. Call it once the units have confirmed the stop.</summary>
    public void Release()
    {
        released.TrySetResult();
        lock (Holds)
        {
            Holds.Remove(this);
        }
    }

    public void Dispose()
    {
        Release();
        stop.Dispose();
    }

    private static void StopAll()
    {
        Task[] others;
        lock (Holds)
        {
            // This marks a token at once. Its callbacks run on another thread, so they can neither throw here nor prolong the wait.
            exiting = true;
            Holds.ForEach(hold => hold.stop.CancelAsync());
            others = [.. Holds.Where(hold => hold.thread != Thread.CurrentThread).Select(hold => hold.released.Task)];
        }

        Task.WaitAll(others, Patience);
    }
}

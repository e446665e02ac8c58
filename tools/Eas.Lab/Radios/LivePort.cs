using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Eas.Ground;

/// <summary>A radio port in real time. A thread of its own reads, so that a wait ends on time whatever the driver's timeouts are.</summary>
public sealed class LivePort : IAdapterPort, IDisposable
{
    // Five seconds of a full line. What comes while nobody listens, as during a question, is of no use later.
    private const int MostWaitingBytes = 1 << 16;

    // A sleep may overrun by a timer tick, so the last stretch of a wait is spent awake.
    private static readonly int AwakeMicroseconds = OperatingSystem.IsWindows() ? 2000 : 300;

    private readonly Stream stream;
    private readonly Action<int>? setBaud;
    private readonly Queue<byte> received = new();
    private readonly long opened = Stopwatch.GetTimestamp();
    private volatile Exception? failure;
    private bool disposed;

    internal LivePort(string name, Stream stream, Action<int>? setBaud = null)
    {
        Name = name;
        this.setBaud = setBaud;
        this.stream = stream;
        if (OperatingSystem.IsWindows())
        {
            // The tick is 15.6 ms unless a process asks for less.
            _ = timeBeginPeriod(1);
        }

        new Thread(Pump) { IsBackground = true, Name = "radio port" }.Start();
    }

    public string Name { get; }

    public long NowMicroseconds => Stopwatch.GetElapsedTime(opened).Ticks / TimeSpan.TicksPerMicrosecond;

    /// <summary>Given up when the port closes.</summary>
    internal IDisposable? Claim { get; set; }

    public bool TrySetBaud(int baud)
    {
        try
        {
            setBaud?.Invoke(baud);
            return true;
        }
        catch (Exception error) when (error is ArgumentException || IsLoss(error))
        {
            return failure is null ? false : throw Lost(failure);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (failure is { } earlier)
        {
            throw Lost(earlier);
        }

        try
        {
            stream.Write(bytes.ToArray(), 0, bytes.Length);
        }
        catch (Exception error) when (IsLoss(error))
        {
            throw Lost(error);
        }
    }

    public int Read(Span<byte> buffer, long untilMicroseconds)
    {
        while (true)
        {
            lock (received)
            {
                int count = 0;
                while (count < buffer.Length && received.TryDequeue(out byte next))
                {
                    buffer[count++] = next;
                }

                long left = untilMicroseconds - NowMicroseconds;
                if (count == 0 && failure is not null)
                {
                    throw Lost(failure);
                }

                if (count > 0 || left <= 0)
                {
                    return count;
                }

                if (left >= AwakeMicroseconds + 1000)
                {
                    Monitor.Wait(received, (int)Math.Min(1000, (left - AwakeMicroseconds) / 1000));
                }
            }

            Thread.SpinWait(50);
        }
    }

    public void Dispose()
    {
        if (disposed)
        {
            return;
        }

        disposed = true;
        if (OperatingSystem.IsWindows())
        {
            _ = timeEndPeriod(1);
        }

        try
        {
            // Not SerialPort.Dispose: on Linux and macOS it waits for ever for a write that a pulled cable left unsent.
            stream.Dispose();
        }
        catch (Exception error) when (IsLoss(error))
        {
            // A port whose cable was pulled cannot be closed in good order, and need not be.
        }

        Claim?.Dispose();
    }

    // Each system and driver has its own way to say that the device has gone.
    private static bool IsLoss(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or TimeoutException or OperationCanceledException;

    [DllImport("winmm")]
    private static extern uint timeBeginPeriod(uint milliseconds);

    [DllImport("winmm")]
    private static extern uint timeEndPeriod(uint milliseconds);

    private RadioLostException Lost(Exception cause) => new($"The port {Name} has gone. Check the radio's USB cable.", cause);

    private void Pump()
    {
        byte[] chunk = new byte[1024];
        try
        {
            while (true)
            {
                int count = stream.ReadAtLeast(chunk, 1);
                lock (received)
                {
                    if (received.Count > MostWaitingBytes)
                    {
                        received.Clear();
                    }

                    Array.ForEach(chunk[..count], received.Enqueue);
                    Monitor.Pulse(received);
                }
            }
        }
        catch (Exception error) when (IsLoss(error))
        {
            lock (received)
            {
                failure = error;
                Monitor.Pulse(received);
            }
        }
    }
}

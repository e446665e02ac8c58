using System.Runtime.CompilerServices;

namespace Eas.VirtualBoard;

/// <summary>The ESP32 and its interpreter: where the program is in true time, the crystal, the scheduler and the heap.</summary>
/// <param name="costScale">Multiplies every cost of the processor, but not the time of wires and waits.</param>
/// <param name="clockErrorPpm">How fast the crystal runs.</param>
public sealed class Processor(double costScale, double clockErrorPpm)
{
    private readonly double _microsecondsPerNanosecond = (1 + (clockErrorPpm * 1e-6)) / Nanoseconds.Microsecond;
    private long _resetAt;
    private long _nextSchedulerPass;
    private int _garbageBytes;
    private bool _liveMayHaveChanged;

    /// <summary>The true time up to which the program has run.</summary>
    public long Now { get; private set; }

    public long LocalMicroseconds => (long)((Now - _resetAt) * _microsecondsPerNanosecond);

    /// <summary>The IL instructions of the firmware's own code that have run. Those of the libraries are in their calls' costs.</summary>
    public long Instructions { get; private set; }

    /// <summary>What the last collection found alive.</summary>
    public int LiveBytes { get; private set; }

    /// <summary>The objects and static fields from which the program reaches all that it keeps.</summary>
    public IReadOnlyList<object?> Roots
    {
        get;
        set
        {
            field = value;
            _liveMayHaveChanged = true;
        }
    } = [];

    /// <summary>The true time at which the board's clock shows a value.</summary>
    public long TrueTimeOf(long localMicroseconds) => _resetAt + (long)(localMicroseconds / _microsecondsPerNanosecond);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Work(long nanoseconds)
    {
        Now += (long)(nanoseconds * costScale);
        if (Now >= _nextSchedulerPass)
        {
            Now += (long)(Costs.SchedulerPass * costScale);
            _nextSchedulerPass = Now + Costs.SchedulerInterval;
        }
    }

    /// <summary>Pays for the firmware's work since its last call into the board, and for <paramref name="cost"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Pay(int cost)
    {
        long unpaid = Runtime.TakeUnpaid();
        Instructions += unpaid >> Runtime.CountShift;
        Work((unpaid & ((1L << Runtime.CountShift) - 1)) + cost);
    }

    public void WaitUntil(long time) => Now = Math.Max(Now, time);

    /// <summary>Takes heap. When none is left the interpreter collects at once, wherever the program is.</summary>
    public void Allocate(int bytes, bool mayStayAlive = false)
    {
        if (LiveBytes + _garbageBytes + bytes > Costs.HeapBytes && Collect() < bytes)
        {
            throw new InsufficientMemoryException();
        }

        _garbageBytes += bytes;
        _liveMayHaveChanged |= mayStayAlive;
    }

    /// <summary>Collects, and returns the free bytes.</summary>
    public int Collect()
    {
        Work(Costs.Collection + (Costs.FullSweep * _garbageBytes / Costs.HeapBytes));
        _garbageBytes = 0;
        if (_liveMayHaveChanged)
        {
            LiveBytes = Costs.RuntimeHeapBytes + HeapSize.Reachable(Roots);
            _liveMayHaveChanged = false;
        }

        return Costs.HeapBytes - LiveBytes;
    }

    /// <summary>Starts the clock and the heap afresh, now.</summary>
    public void Reset()
    {
        _resetAt = Now;
        _garbageBytes = 0;
        LiveBytes = 0;
        Roots = [];
    }
}

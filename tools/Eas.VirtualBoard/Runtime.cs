using System.Runtime.CompilerServices;

namespace Eas.VirtualBoard;

/// <summary>What the instrumented firmware calls: the meter of its work, and the parts of mscorlib that touch the board.</summary>
public static class Runtime
{
    /// <summary>The unpaid nanoseconds lie below this bit and the unpaid instructions above, so one addition counts both.</summary>
    internal const int CountShift = 38;

    [ThreadStatic]
    private static long _unpaid;

    /// <summary>Counts processor time. The next call into the board pays it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Charge(int nanoseconds) => _unpaid += nanoseconds;

    /// <summary>The same for a stretch of IL.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Execute(int nanoseconds, int instructions) => _unpaid += nanoseconds + ((long)instructions << CountShift);

    /// <summary>Counts an object, array or string that the firmware made.</summary>
    public static void Allocated(object made) =>
        Board.Enter(Costs.Allocation).Processor.Allocate(HeapSize.Of(made), mayStayAlive: true);

    /// <summary>Thread.Sleep: it ends at a tick of the 100 Hz scheduler.</summary>
    public static void Sleep(int millisecondsTimeout)
    {
        Processor processor = Board.Enter(Costs.WrappedCall).Processor;
        if (millisecondsTimeout == Timeout.Infinite)
        {
            throw new ProgramEndedException();
        }

        long ticks = (millisecondsTimeout + 9) / 10;
        processor.WaitUntil(((processor.Now / Costs.Tick) + ticks) * Costs.Tick);
    }

    /// <summary>Console.WriteLine.</summary>
    public static void WriteLine(string value) => Board.Enter(Costs.WrappedCall).ConsoleLines.Add(value);

    /// <summary>File.Exists.</summary>
    public static bool Exists(string path) => Board.Enter(Costs.LockedCall).Files.ContainsKey(path);

    /// <summary>File.ReadAllBytes.</summary>
    public static byte[] ReadAllBytes(string path)
    {
        Board board = Board.Enter(Costs.LockedCall);
        board.Processor.WaitUntil(board.Processor.Now + Costs.ReadFile);
        byte[] bytes = board.Files.TryGetValue(path, out byte[]? stored) ? [.. stored] : throw new IOException(path);
        Allocated(bytes);
        return bytes;
    }

    /// <summary>File.WriteAllBytes, on the worst of file systems: it empties the file, and then adds byte after byte.</summary>
    public static void WriteAllBytes(string path, byte[] bytes)
    {
        Board board = Board.Enter(Costs.LockedCall);
        board.Processor.WaitUntil(board.Processor.Now + Costs.WriteFile);
        for (int written = 0; written <= bytes.Length; written++)
        {
            board.ChangeFile(path, written <= board.LongestFileBytes ? bytes[..written] : throw new IOException(path));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static long TakeUnpaid()
    {
        long unpaid = _unpaid;
        _unpaid = 0;
        return unpaid;
    }
}

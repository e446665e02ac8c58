namespace Eas.VirtualBoard;

/// <summary>Simulated time is a long of nanoseconds.</summary>
public static class Nanoseconds
{
    public const long Microsecond = 1000;
    public const long Millisecond = 1_000_000;
    public const long Second = 1_000_000_000;

    public static long FromSeconds(double seconds) => (long)Math.Round(seconds * Second);

    public static double ToSeconds(long nanoseconds) => (double)nanoseconds / Second;
}

using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>Times one unit's writes to its PWM while its amplifier runs, from outside the firmware.</summary>
public sealed class UpdateMeter
{
    private long lastWrite = -1;
    private long secondStart = -1;
    private int inSecond;

    public UpdateMeter(VirtualUnit unit) => unit.Board.Amplifier.DutyWritten += time =>
    {
        if (unit.Board.Amplifier.Running)
        {
            Take(time);
        }
    };

    /// <summary>The fewest updates in any whole second.</summary>
    public int LowestRateHz { get; private set; } = int.MaxValue;

    public double LongestGapS { get; private set; }

    private void Take(long time)
    {
        if (lastWrite < 0)
        {
            secondStart = lastWrite = time;
        }

        if (time - secondStart >= Nanoseconds.Second)
        {
            LowestRateHz = Math.Min(LowestRateHz, inSecond);
            (secondStart, inSecond) = (secondStart + Nanoseconds.Second, 0);
        }

        inSecond++;
        LongestGapS = Math.Max(LongestGapS, Nanoseconds.ToSeconds(time - lastWrite));
        lastWrite = time;
    }
}

using Eas.VirtualBoard;

namespace nanoFramework.Hardware.Esp32;

public class HighResTimer
{
    /// <summary>Microseconds since the last reset, by the board's own crystal.</summary>
    public static ulong GetCurrent() => (ulong)Board.Enter(Costs.ReadClock).Processor.LocalMicroseconds;
}

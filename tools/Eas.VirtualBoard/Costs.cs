namespace Eas.VirtualBoard;

/// <summary>
/// What things take on an interpreted ESP32 at 240 MHz, in nanoseconds. All are estimates, from published measurements of other
/// programs and from the real interpreter's work on a PC. docs/developer/timing.md explains the model.
/// </summary>
public static class Costs
{
    public const int Instruction = 1500;

    /// <summary>On top of the instruction. It holds for long and double; the model charges int too.</summary>
    public const int Division = 2500;

    /// <summary>On top of the instruction: double arithmetic is done in software.</summary>
    public const int FloatingPoint = 1000;

    public const int Call = 20_000;
    public const int NativeCall = 20_000;
    public const int WrappedCall = Call + NativeCall;
    public const int LockedCall = WrappedCall + 80_000;
    public const int Allocation = 25_000;
    public const int ReadClock = 30_000;
    public const int SetDuty = 80_000;

    /// <summary>The ADC driver's own time for one conversion, on top of the locked call.</summary>
    public const int Conversion = 40_000;

    public const int BytesToRead = 26_000;
    public const int UartCall = 50_000;
    public const int WritePin = 333_000;

    /// <summary>GpioPin.Read searches the runtime's types by name for the one that it returns.</summary>
    public const int ReadPin = 1_250_000;

    /// <summary>GpioController.Read, which does not, with the conversion of its result.</summary>
    public const int ReadPinByNumber = 300_000;

    public const int TogglePin = 23_000;
    public const int SchedulerPass = 150_000;
    public const long SchedulerInterval = 20 * Nanoseconds.Millisecond;
    public const long Tick = 10 * Nanoseconds.Millisecond;

    /// <summary>The managed part (0.825 ms) and the driver's (0.275 ms) of an I2C transfer.</summary>
    public const int TransferOverhead = 1_100_000;

    public const int TransferGarbageBytes = 300;
    public const int StructBytes = 24;

    /// <summary>The managed thread that a serial event wakes.</summary>
    public const int SerialEvent = 500_000;

    public const int SerialEventBytes = 120;
    public const int HeapBytes = 110_000;

    /// <summary>What the runtime and the libraries keep alive, beside the firmware's own objects.</summary>
    public const int RuntimeHeapBytes = 22_500;

    public const long Collection = Nanoseconds.Millisecond;

    /// <summary>On top of <see cref="Collection"/>, for a whole heap of garbage.</summary>
    public const long FullSweep = 3 * Nanoseconds.Millisecond;

    public const long ReadFile = 20 * Nanoseconds.Millisecond;
    public const long WriteFile = 170 * Nanoseconds.Millisecond;

    /// <summary>From the end of a reset to the firmware's first instruction.</summary>
    public const long Boot = Nanoseconds.Second;
}

using Eas.VirtualBoard;

namespace System.Device.Gpio;

/// <summary>A struct, which the interpreter keeps on its heap: each one made or passed is garbage.</summary>
public readonly struct PinValue
{
    internal const int Cost = Costs.Call + Costs.Allocation;

    internal PinValue(bool high) => IsHigh = high;

    public static PinValue High => Allocated(true);

    public static PinValue Low => Allocated(false);

    internal bool IsHigh { get; }

    public static explicit operator bool(PinValue value) => Allocated(value.IsHigh).IsHigh;

    internal static PinValue Allocated(bool high)
    {
        Board.Enter(Cost).Processor.Allocate(Costs.StructBytes);
        return new PinValue(high);
    }
}

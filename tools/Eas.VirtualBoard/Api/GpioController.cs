using Eas.VirtualBoard;

namespace System.Device.Gpio;

public sealed class GpioController
{
    private readonly HashSet<int> _open = [];

    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        Board.Enter(Costs.WritePin);
        return _open.Add(pinNumber) ? new GpioPin(pinNumber, mode) : throw new InvalidOperationException();
    }

    /// <summary>The pin must have been opened.</summary>
    public PinValue Read(int pinNumber) => _open.Contains(pinNumber)
        ? PinValue.Allocated(Board.Enter(Costs.ReadPinByNumber - (2 * PinValue.Cost)).ReadPin(pinNumber))
        : throw new InvalidOperationException();
}

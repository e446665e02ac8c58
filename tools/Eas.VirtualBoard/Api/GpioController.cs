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
}

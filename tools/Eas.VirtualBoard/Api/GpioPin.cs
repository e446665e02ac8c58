using Eas.VirtualBoard;

namespace System.Device.Gpio;

public sealed class GpioPin
{
    private readonly int _pin;
    private readonly bool _output;
    private bool _high;

    internal GpioPin(int pin, PinMode mode)
    {
        _pin = pin;
        _output = mode == PinMode.Output;
    }

    public PinValue Read() => PinValue.Allocated(Board.Enter(Costs.ReadPin).ReadPin(_pin));

    public void Write(PinValue value) => Set(Board.Enter(Costs.WritePin), value.IsHigh);

    public void Toggle() => Set(Board.Enter(Costs.TogglePin), !_high);

    private void Set(Board board, bool high)
    {
        _high = high;
        if (_output)
        {
            board.DrivePin(_pin, high);
        }
    }
}

using Eas.VirtualBoard;
using nanoFramework.Hardware.Esp32;

namespace System.Device.Pwm;

/// <summary>The ESP32's LEDC: a duty is cut down twice, and stays on the pin whatever becomes of the program.</summary>
public sealed class PwmChannel
{
    private readonly int _pin;
    private readonly int _bits = 19;
    private int _tenThousandths;
    private bool _started;

    private PwmChannel(int pin, int frequency, double dutyCycle)
    {
        _pin = pin;
        while ((80_000_000L * 256 / frequency) >> _bits <= 256)
        {
            _bits--;
        }

        DutyCycle = dutyCycle;
    }

    public double DutyCycle
    {
        get => _tenThousandths / 10_000.0;
        set
        {
            Board board = Board.Enter(Costs.SetDuty);
            if (value is < 0 or > 1)
            {
                throw new ArgumentOutOfRangeException(nameof(value));
            }

            _tenThousandths = (int)(value * 10_000);
            Output(board);
        }
    }

    /// <summary>Null unless the pin has been given a PWM function.</summary>
    public static PwmChannel CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5) =>
        Board.Enter(Costs.LockedCall).Routes(DeviceFunction.PWM1, pin) ? new PwmChannel(pin, frequency, dutyCyclePercentage) : null!;

    public void Start()
    {
        _started = true;
        Output(Board.Enter(Costs.SetDuty));
    }

    private void Output(Board board)
    {
        if (_started && _pin == board.Wiring.CommandPin)
        {
            long counts = ((long)_tenThousandths << _bits) / 10_000;
            board.Amplifier.SetDuty(board.Processor.Now, (double)counts / (1 << _bits));
        }
    }
}

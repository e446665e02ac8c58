using Eas.VirtualBoard;

namespace System.Device.Adc;

public class AdcChannel
{
    private const int HalfCost = (Costs.LockedCall + Costs.Conversion) / 2;

    private readonly int _pin;

    internal AdcChannel(int pin) => _pin = pin;

    /// <summary>A raw count of twelve bits, which the runtime does not correct. A pin with no sensor reads 0.</summary>
    public int ReadValue()
    {
        Board board = Board.Enter(HalfCost);
        int count = board.CurrentSensor is { } sensor && sensor.Pin == _pin ? sensor.Convert(board.Amplifier, board.Processor.Now) : 0;
        board.Processor.Work(HalfCost);
        return count;
    }
}

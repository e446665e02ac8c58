using Eas.VirtualBoard;

namespace System.Device.Adc;

public class AdcController
{
    private static readonly int[] Adc1Pins = [36, 37, 38, 39, 32, 33, 34, 35];

    public AdcController() => Board.Enter(Costs.WrappedCall);

    public AdcChannel OpenChannel(int channelNumber)
    {
        Board.Enter(Costs.WrappedCall);
        return new AdcChannel(Adc1Pins[channelNumber]);
    }
}

using Eas.Ground;
using Firmware.Core.Radio;

namespace Eas.Cli.Tests;

public sealed class RadioPortTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARigOutlivesItsFirstClientAndAPulledCableIsNamed(bool tcp)
    {
        using var served = new ServedRig(tcp: tcp);
        new RadioConnection(served.Port, 115_200, (ApiMode)2, 1).Dispose();
        using var radio = new RadioConnection(served.Port, 115_200, (ApiMode)2, 1);
        void TickWhile(Func<bool> condition)
        {
            while (condition() && radio.Station.Period < 600)
            {
                radio.Station.Tick();
            }
        }

        TickWhile(() => radio.Station[1].Status is null);
        Assert.NotNull(radio.Station[1].Status);

        served.PullCable();
        Assert.Contains(served.Port, Assert.Throws<RadioLostException>(() => TickWhile(() => true)).Message);
    }
}

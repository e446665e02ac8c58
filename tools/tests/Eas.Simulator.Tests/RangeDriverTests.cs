using Firmware.Core.Sensing;
using Firmware.Drivers;

namespace Eas.Simulator.Tests;

public class RangeDriverTests
{
    [Fact]
    public void OnlyAReadyResultWithCode11IsValid()
    {
        Assert.All(Enumerable.Range(0, 16), code => Assert.Equal(
            code == 11 ? RangeStatus.Valid : RangeStatus.NoTarget, RangeSensor.StatusOf([0x44, (byte)(code << 3)])));
        Assert.Equal(RangeStatus.NotReady, RangeSensor.StatusOf([0x40, 11 << 3]));
        Assert.Equal(RangeStatus.Garbled, RangeSensor.StatusOf([0xFF, 0xFF]));
    }
}

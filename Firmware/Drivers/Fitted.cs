using System.Device.Gpio;
using Firmware.Core.Settings;

namespace Firmware.Drivers
{
    /// <summary>The parts that the lab's boards have. To fit another, write its driver and name it here.</summary>
    public static class Fitted
    {
        public static RangeDriver RangeSensor(GpioPin shutdown, byte address) => new RangeSensor(shutdown, address);

        public static OutputStage Output(UnitSettings settings) => new PwmOutput(settings);
    }
}

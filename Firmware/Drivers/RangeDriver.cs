using System.Device.Gpio;
using System.Device.I2c;
using Firmware.Core.Sensing;

namespace Firmware.Drivers
{
    /// <summary>
    /// One range sensor on the I2C bus, with a pin that shuts it down. <see cref="Read"/> and <see cref="ClearInterrupt"/> run
    /// between two updates of the output: each makes at most one transfer, and never waits for a measurement.
    /// </summary>
    public abstract class RangeDriver
    {
        public const int Bus = 1;

        /// <summary>Where a sensor answers after a shutdown.</summary>
        public readonly int DefaultAddress;

        /// <summary>A little less than the time of one measurement.</summary>
        public readonly int ReadingMicroseconds;

        /// <summary>The range from the sensor's face, after a <see cref="Read"/> that was valid.</summary>
        public int Millimetres;

        protected readonly GpioPin ShutdownPin;
        protected readonly I2cDevice Device;

        /// <summary>Holds the sensor in shutdown, which also undoes an address that an earlier program gave it.</summary>
        protected RangeDriver(GpioPin shutdown, byte address, int defaultAddress, int readingMicroseconds)
        {
            ShutdownPin = shutdown;
            DefaultAddress = defaultAddress;
            ReadingMicroseconds = readingMicroseconds;
            Device = I2cDevice.Create(new I2cConnectionSettings(Bus, address, I2cBusSpeed.FastMode));
            ShutDown();
        }

        public void ShutDown() => ShutdownPin.Write(PinValue.Low);

        /// <summary>
        /// Wakes the sensor, moves it to its own address and starts it ranging. It may take a second, as no current flows. No other
        /// sensor may be awake at the default address, so one that fails must be shut down again.
        /// </summary>
        public abstract BusResult BringUp(I2cDevice atDefaultAddress);

        public abstract RangeStatus Read();

        /// <summary>Follows each <see cref="Read"/> that found a new measurement.</summary>
        public abstract BusResult ClearInterrupt();

        protected static BusResult Outcome(I2cTransferStatus status) =>
            status == I2cTransferStatus.FullTransfer ? BusResult.Done
            : status == I2cTransferStatus.ClockStretchTimeout ? BusResult.TimedOut
            : BusResult.NotAcknowledged;
    }
}

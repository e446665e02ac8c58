using System.Device.Gpio;
using System.Device.I2c;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using nanoFramework.Hardware.Esp32;

namespace Firmware.Drivers
{
    /// <summary>The unit's one or two sensors on their I2C bus, joined to the channels that judge their results.</summary>
    public sealed class SensorBus
    {
        private const int FirstAddress = 0x30;

        private readonly RangeChannel[] _channels;
        private readonly RangeDriver?[] _sensors = new RangeDriver?[2];
        private readonly I2cDevice? _atDefaultAddress;

        /// <summary>
        /// Shuts all sensors down. The first <see cref="Recover"/> brings them up, inside the loop's guard against exceptions.
        /// </summary>
        public SensorBus(UnitSettings settings, GpioController gpio, RangeChannel[] channels)
        {
            _channels = channels;
            Configuration.SetPinFunction(settings.SdaPin, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(settings.SclPin, DeviceFunction.I2C1_CLOCK);
            for (int side = 0; side < 2; side++)
            {
                if (channels[side].Fitted)
                {
                    GpioPin shutdown = gpio.OpenPin(channels[side].Settings.ShutdownPin, PinMode.Output);
                    RangeDriver sensor = _sensors[side] = Fitted.RangeSensor(shutdown, (byte)(FirstAddress + side));
                    channels[side].ReadingMicroseconds = sensor.ReadingMicroseconds;
                    _atDefaultAddress ??=
                        I2cDevice.Create(new I2cConnectionSettings(RangeDriver.Bus, sensor.DefaultAddress, I2cBusSpeed.FastMode));
                }
            }
        }

        /// <summary>Returns whether there was a result, whose interrupt must then be cleared.</summary>
        /// <param name="hurried">
        /// Reads are then so far apart that each finds a new result, so only a result like the last one needs the ready flag.
        /// </param>
        public bool Read(int side, long now, bool hurried = false)
        {
            RangeDriver? sensor = _sensors[side];
            RangeChannel channel = _channels[side];
            int before = channel.LastMillimetres;
            if (sensor != null)
            {
                channel.Take(sensor.Read(), sensor.Millimetres, now);
            }

            return channel.GotResult && !(hurried && channel.LastMillimetres != before);
        }

        /// <summary>Reads without hurry. An earlier release had this signature, which a delegate may still need.</summary>
        public bool Read(int side, long now) => Read(side, now, false);

        public void Clear(int side, long now)
        {
            RangeDriver? sensor = _sensors[side];
            if (sensor != null && sensor.ClearInterrupt() is not BusResult.Done and var failure)
            {
                _channels[side].Cleared(failure, now);
            }
        }

        /// <summary>
        /// Restarts, through its shutdown pin, each sensor that has failed. One that lost its power is back at the default address, so all
        /// of them go down before one comes up.
        /// </summary>
        public void Recover(long now)
        {
            RangeDriver?[] chosen =
            {
                _channels[0].NeedsRecovery(now) ? _sensors[0] : null,
                _channels[1].NeedsRecovery(now) ? _sensors[1] : null,
            };
            chosen[0]?.ShutDown();
            chosen[1]?.ShutDown();
            BusResult left = BringUp(chosen[0]);
            BusResult right = left == BusResult.TimedOut ? left : BringUp(chosen[1]);

            // Both are timed from here. On a slow processor the first would be overdue again when the second is up.
            long done = UnitLoop.Now();
            for (int side = 0; side < 2; side++)
            {
                if (chosen[side] != null)
                {
                    _channels[side].Restarted(side == 0 ? left : right, done);
                }
            }
        }

        private BusResult BringUp(RangeDriver? sensor) =>
            sensor == null || _atDefaultAddress == null ? BusResult.Done : sensor.BringUp(_atDefaultAddress);
    }
}

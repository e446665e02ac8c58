using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.Threading;
using Firmware.Core.Sensing;
using Iot.Device.Vl53L0X;

namespace Firmware.Drivers
{
    /// <summary>
    /// One VL53L0X. The binding brings it up; its read methods block and hide errors, so results are read from the registers.
    /// </summary>
    public sealed class RangeSensor
    {
        /// <summary>What <see cref="ReadResult"/> read last.</summary>
        public readonly byte[] Result = new byte[RangeChannel.ResultLength];

        public const int Bus = 1;

        private const byte InterruptClear = 0x0B;
        private const byte InterruptStatus = 0x13;
        private const byte DeviceAddress = 0x8A;
        private const byte ModelId = 0xC0;
        private const byte ExpectedModel = 0xEE;

        // Sleep ends at a 10 ms tick, so this is at least 10 ms; the sensor needs 1.2 ms.
        private const int SettleMilliseconds = 20;

        private readonly byte[] _resultRegister = { InterruptStatus };
        private readonly byte[] _clearCommand = { InterruptClear, 1 };
        private readonly GpioPin _shutdown;
        private readonly I2cDevice _device;
        private readonly byte _address;

        /// <summary>Holds the sensor in shutdown, which also undoes an address that an earlier program gave it.</summary>
        public RangeSensor(GpioPin shutdown, byte address)
        {
            _shutdown = shutdown;
            _address = address;
            _device = I2cDevice.Create(new I2cConnectionSettings(Bus, address, I2cBusSpeed.FastMode));
            ShutDown();
        }

        public void ShutDown() => _shutdown.Write(PinValue.Low);

        /// <summary>
        /// Wakes the sensor, moves it to its own address and starts it ranging. Takes half a second. No other sensor may be awake
        /// at the default address, so one that fails is shut down again.
        /// </summary>
        public BusResult BringUp(I2cDevice atDefaultAddress)
        {
            Thread.Sleep(SettleMilliseconds);
            _shutdown.Write(PinValue.High);
            Thread.Sleep(SettleMilliseconds);

            // The binding checks no transfer, and on a stuck bus each of its hundreds would take a second.
            BusResult result = Outcome(atDefaultAddress.Write(new[] { DeviceAddress, _address }).Status);
            result = result == BusResult.Done ? Identify() : result;
            result = result == BusResult.Done ? StartRanging() : result;
            if (result != BusResult.Done)
            {
                ShutDown();
            }

            return result;
        }

        /// <summary>Ready flag, status and range in one burst, so that a new result cannot tear them.</summary>
        public BusResult ReadResult() => Outcome(_device.WriteRead(_resultRegister, Result).Status);

        public BusResult ClearInterrupt() => Outcome(_device.Write(_clearCommand).Status);

        private static BusResult Outcome(I2cTransferStatus status) =>
            status == I2cTransferStatus.FullTransfer ? BusResult.Done
            : status == I2cTransferStatus.ClockStretchTimeout ? BusResult.TimedOut
            : BusResult.NotAcknowledged;

        private BusResult Identify()
        {
            byte[] model = new byte[1];
            BusResult result = Outcome(_device.WriteRead(new[] { ModelId }, model).Status);
            return result == BusResult.Done && model[0] != ExpectedModel ? BusResult.NotAcknowledged : result;
        }

        private BusResult StartRanging()
        {
            try
            {
                // The binding's constructor chooses the long-range profile, which accepts weaker and so noisier returns.
                using Vl53L0X binding = new(_device, shouldDispose: false) { Precision = Precision.ShortRange };
                binding.StartContinuousMeasurement();
                return BusResult.Done;
            }
            catch (Exception)
            {
                // It throws when one of the sensor's own calibrations does not finish.
                return BusResult.NotAcknowledged;
            }
        }
    }
}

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
    public sealed class RangeSensor : RangeDriver
    {
        /// <summary>A result is one burst from the interrupt status register (0x13) to the end of the range (0x1F).</summary>
        public const int ResultLength = 13;

        /// <summary>What <see cref="Read"/> read last.</summary>
        public readonly byte[] Result = new byte[ResultLength];

        private const byte InterruptClear = 0x0B;
        private const byte InterruptStatus = 0x13;
        private const byte DeviceAddress = 0x8A;
        private const byte ModelId = 0xC0;
        private const byte ExpectedModel = 0xEE;
        private const int NewSample = 4;
        private const int RangeComplete = 11;

        // Sleep ends at a 10 ms tick, so this is at least 10 ms; the sensor needs 1.2 ms.
        private const int SettleMilliseconds = 20;

        private readonly byte[] _resultRegister = { InterruptStatus };
        private readonly byte[] _clearCommand = { InterruptClear, 1 };
        private readonly byte _address;

        // A measurement takes 33 ms.
        public RangeSensor(GpioPin shutdown, byte address)
            : base(shutdown, address, Vl53L0X.DefaultI2cAddress, 32_000)
        {
            _address = address;
        }

        /// <summary>What a result says. Ready is exactly 4: accepting any set bit would take an all-ones bus for a measurement.</summary>
        public static RangeStatus StatusOf(byte[] result)
        {
            int interrupt = result[0] & 0x1F;
            return interrupt == 0 ? RangeStatus.NotReady
                : interrupt != NewSample ? RangeStatus.Garbled
                : (result[1] & 0x78) == RangeComplete << 3 ? RangeStatus.Valid
                : RangeStatus.NoTarget;
        }

        public override BusResult BringUp(I2cDevice atDefaultAddress)
        {
            Thread.Sleep(SettleMilliseconds);
            ShutdownPin.Write(PinValue.High);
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
        public override RangeStatus Read()
        {
            byte[] result = Result;
            I2cTransferStatus bus = Device.WriteRead(_resultRegister, result).Status;
            Millimetres = result[11] << 8 | result[12];
            return bus == I2cTransferStatus.FullTransfer ? StatusOf(result)
                : bus == I2cTransferStatus.ClockStretchTimeout ? RangeStatus.BusStuck
                : RangeStatus.NotAnswering;
        }

        /// <summary>Fills <see cref="Result"/> without judging it.</summary>
        public BusResult ReadResult() => Outcome(Device.WriteRead(_resultRegister, Result).Status);

        public override BusResult ClearInterrupt() =>
            Device.Write(_clearCommand).Status is not I2cTransferStatus.FullTransfer and var status ? Outcome(status) : BusResult.Done;

        private BusResult Identify()
        {
            byte[] model = new byte[1];
            BusResult result = Outcome(Device.WriteRead(new[] { ModelId }, model).Status);
            return result == BusResult.Done && model[0] != ExpectedModel ? BusResult.NotAcknowledged : result;
        }

        private BusResult StartRanging()
        {
            try
            {
                // The binding's constructor chooses the long-range profile, which accepts weaker and so noisier returns.
                using Vl53L0X binding = new(Device, shouldDispose: false) { Precision = Precision.ShortRange };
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

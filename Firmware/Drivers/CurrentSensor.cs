using System.Device.Adc;
using Firmware.Core.Settings;
using Firmware.Core.Timing;
using Firmware.Core.Workshop;

namespace Firmware.Drivers
{
    /// <summary>The optional current sensor, on ADC1.</summary>
    public sealed class CurrentSensor
    {
        private readonly AdcChannel _channel;

        // Channels 0 to 3 are GPIO 36 to 39, and channels 4 to 7 are GPIO 32 to 35.
        public CurrentSensor(int pin) => _channel = new AdcController().OpenChannel((pin - UnitSettings.FirstAdcPin) ^ 4);

        /// <summary>The conversion lies between the taking and the release of a lock, so its time is taken as the call's middle.</summary>
        public void Sample(BenchFlight flight, PhaseClock clock)
        {
            long before = UnitLoop.Now();
            int count = _channel.ReadValue();
            flight.AddSample(clock, (before + UnitLoop.Now()) / 2, count);
        }
    }
}

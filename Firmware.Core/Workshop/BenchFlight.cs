using System;
using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Firmware.Core.Workshop
{
    /// <summary>A run on the bench. It is armed, limited and stopped like any other, and reports samples of its current.</summary>
    public sealed class BenchFlight : Flight
    {
        // The ESP32's ADC at 12 dB, as Espressif characterises a chip with the nominal reference of 1.1 V.
        private const long NanovoltsPerCount = 805_640;
        private const long MicrovoltsAtCountZero = 142_000;

        private readonly UnitSettings _settings;
        private readonly BenchMessage _report = new();

        // By the parity of the period: one fills while the other is reported.
        private readonly int[][] _samples = { new int[BenchMessage.MostSamples], new int[BenchMessage.MostSamples] };
        private readonly int[] _counts = new int[2];
        private readonly int[] _periods = { -1, -1 };

        public BenchFlight(FlightPlan plan, UnitSettings settings)
            : base(plan, settings)
        {
            _settings = settings;
            _report.SampleScale = new Fleet(settings).IsStrong() ? 2 : 1;
        }

        /// <summary>Takes a count of the ADC, with the time at which it was converted.</summary>
        public void AddSample(PhaseClock clock, long at, int count)
        {
            int bank = clock.Period & 1;
            int taken = _periods[bank] == clock.Period ? _counts[bank] : 0;
            if (taken < BenchMessage.MostSamples && at < clock.PeriodEnd)
            {
                long microvolts = NanovoltsPerCount * count / 1000 + MicrovoltsAtCountZero - _settings.CurrentSenseZeroMicrovolts;
                int microamps = (int)(microvolts * 1_000_000 / _settings.CurrentSenseMicrovoltsPerAmp);
                _samples[bank][taken] = BenchMessage.Pack((int)(at - clock.PeriodStart), microamps / _report.SampleScale);
                _periods[bank] = clock.Period;
                _counts[bank] = taken + 1;
            }
        }

        public override RunReport Report(Reason stopReason)
        {
            foreach (Link link in Controller.Links)
            {
                _report.AmplitudesMicroamps[link.Index] = link.AmplitudeMicroamps;
            }

            int before = StartPeriod + Controller.Period - 1;
            _report.StopReason = stopReason;
            _report.SampleCount = _periods[before & 1] == before ? _counts[before & 1] : 0;
            Array.Copy(_samples[before & 1], _report.Samples, BenchMessage.MostSamples);
            return _report;
        }
    }
}

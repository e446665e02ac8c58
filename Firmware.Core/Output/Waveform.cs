using Firmware.Core.Control;
using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Firmware.Core.Output
{
    /// <summary>
    /// The coil current: one tone per link, with its phase taken from the clock and never from a count of samples. A sine is
    /// corrected for the command filter and for holding each sample, which leave a flat top's level alone. No sample exceeds the limit.
    /// </summary>
    public sealed class Waveform
    {
        /// <summary>How far the output stage can be off. No sample comes nearer to the limit than this.</summary>
        public int RoundingMicroamps;

        /// <summary>How far ahead of the clock a sample is taken, to make up for the filter's delay.</summary>
        public readonly int LeadMicroseconds;

        /// <summary>The parts of <see cref="MicroampsAt"/>, which an output stage may copy into locals. Steps are angles per µs.</summary>
        public long FirstAmplitude;

        public long SecondAmplitude;
        public int FirstStep;
        public int SecondStep;
        public int[] FirstTable = Sine.Table;
        public int[] SecondTable = Sine.Table;
        public int HighestMicroamps;

        private const long Million = 1_000_000;

        private readonly int _poleHertz;

        public Waveform(UnitSettings settings)
        {
            // Well below their corner, two poles delay every tone by 2 / (2π·corner).
            _poleHertz = settings.FilterPoleHertz;
            LeadMicroseconds = _poleHertz == 0 ? 0 : 318_310 / _poleHertz;
        }

        /// <summary>Takes the shapes of a run's tones. Flat tops take over 10 ms, so call it before the unit is armed.</summary>
        public void Shape(FlightPlan plan, Link[] links)
        {
            FirstTable = links[0].Flat ? FlatTable.Of(plan.Links[links[0].Index]) : Sine.Table;
            SecondTable = links.Length > 1 && links[1].Flat ? FlatTable.Of(plan.Links[links[1].Index]) : Sine.Table;
        }

        /// <summary>Takes new amplitudes. Call it where a period begins: every tone is zero there, so the current has no step.</summary>
        /// <param name="links">The amplitudes and their harmonics.</param>
        /// <param name="limitMicroamps">What no sample may exceed.</param>
        /// <param name="meanSquareHold">The time-weighted mean of the squared time for which samples are held, in µs².</param>
        public void Load(Link[] links, int limitMicroamps, long meanSquareHold)
        {
            const int StepPerMicrosecond = (int)(((1L << 32) + PhaseClock.PeriodMicroseconds / 2) / PhaseClock.PeriodMicroseconds);
            HighestMicroamps = limitMicroamps > RoundingMicroamps ? limitMicroamps - RoundingMicroamps : 0;
            FirstStep = links[0].Harmonic * StepPerMicrosecond;
            FirstAmplitude = Compensated(links[0], meanSquareHold);
            SecondStep = links.Length < 2 ? 0 : links[1].Harmonic * StepPerMicrosecond;
            SecondAmplitude = links.Length < 2 ? 0 : Compensated(links[1], meanSquareHold);
        }

        /// <summary>Makes every sample zero, until the next <see cref="Load"/>.</summary>
        public void Silence() => HighestMicroamps = 0;

        /// <summary>The command for a time within the period. It runs before every job, so it reads the tables itself.</summary>
        public int MicroampsAt(int offsetMicroseconds)
        {
            int time = offsetMicroseconds + LeadMicroseconds;
            int microamps = (int)((FirstAmplitude * FirstTable[(uint)(time * FirstStep) >> Sine.IndexShift]
                + SecondAmplitude * SecondTable[(uint)(time * SecondStep) >> Sine.IndexShift]) >> Sine.Bits);
            int limit = HighestMicroamps;
            return microamps > limit ? limit : microamps < -limit ? -limit : microamps;
        }

        // Two poles pass 1 / (1 + (f/corner)²), and holding for a time h passes about 1 − (2π·f·h)² / 24.
        private long Compensated(Link link, long meanSquareHold)
        {
            if (link.Flat)
            {
                return link.AmplitudeMicroamps;
            }

            long hertzSquared = link.Harmonic * link.Harmonic * PhaseClock.PeriodsPerSecond * PhaseClock.PeriodsPerSecond;
            long holdLoss = hertzSquared * meanSquareHold / 607_927;
            long filterLoss = _poleHertz == 0 ? 0 : hertzSquared * Million / (_poleHertz * _poleHertz);
            return link.AmplitudeMicroamps * (Million + (holdLoss < Million / 4 ? holdLoss : Million / 4) + filterLoss) / Million;
        }
    }
}

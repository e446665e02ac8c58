using Firmware.Core.Control;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Firmware.Core.Safety
{
    /// <summary>
    /// The heat in the coil, from the commanded current. It sheds heat in proportion to what it holds, the continuous power
    /// at a full budget. There is no thermometer, so a restart goes on from what <see cref="Memory"/> left on the flash.
    /// </summary>
    public sealed class CoilHeat
    {
        /// <summary>A unit arms only below this, so that a run does not end as soon as it starts.</summary>
        public const int CoolPercent = 80;

        /// <summary>The share of the budget that is used; the current is cut at 100.</summary>
        public int Percent;

        public readonly HeatMemory Memory = new();

        private readonly long _budgetMicrojoules;
        private readonly long _shedMicrojoules;
        private readonly long _milliohms;
        private long _heatMicrojoules;

        public CoilHeat(UnitSettings settings)
        {
            _budgetMicrojoules = settings.HeatBudgetJoules * 1_000_000L;
            long shed = settings.ContinuousMilliwatts * 1000L / PhaseClock.PeriodsPerSecond;
            _shedMicrojoules = shed < _budgetMicrojoules ? shed : _budgetMicrojoules;
            _milliohms = settings.CoilMilliohms;
        }

        /// <summary>The heat from which the longest braking at full current just fits the budget. A run with no gaps needs none.</summary>
        internal static int HottestPercent(UnitSettings settings, Link[] links, int limitMicroamps)
        {
            int gain = 0;
            foreach (Link link in links)
            {
                gain = link.Gain > gain ? link.Gain : gain;
            }

            return HottestPercent(settings, gain, limitMicroamps);
        }

        /// <summary>The same for a tone of this <see cref="ToneGain"/>.</summary>
        internal static int HottestPercent(UnitSettings settings, int gain, int limitMicroamps)
        {
            long milliamps = limitMicroamps / 1000;
            long milliwatts = ((milliamps * milliamps * settings.CoilMilliohms / 2_000_000 * gain) >> ToneGain.Bits)
                - settings.ContinuousMilliwatts * CoolPercent / 100;
            long millijoules = milliwatts * Brake.MostPeriods / PhaseClock.PeriodsPerSecond;
            long reserve = millijoules > 0 ? millijoules / (settings.HeatBudgetJoules * 10L) + 1 : 0;

            // A coil that is cool enough to arm must be able to start, however small its budget.
            return reserve < 100 - CoolPercent ? 100 - (int)reserve : CoolPercent;
        }

        /// <summary>Takes the flash's word at the start. How long the power was off is unknown, so no cooling is counted.</summary>
        public void Restore(int percent)
        {
            _heatMicrojoules = _budgetMicrojoules * percent / 100;
            Percent = percent;
            Memory.Stored(percent);
        }

        /// <summary>The most that a run can leave: no tones within a limit heat more than a steady current of that size.</summary>
        public int PercentAfter(int periods, int limitMicroamps)
        {
            long milliamps = limitMicroamps / 1000 + 1;
            long microjoules = milliamps * milliamps * _milliohms / (1000 * PhaseClock.PeriodsPerSecond) * periods;
            return microjoules >= _budgetMicrojoules - _heatMicrojoules
                ? 100
                : (int)((_heatMicrojoules + microjoules) * 100 / _budgetMicrojoules) + 1;
        }

        /// <summary>Accounts for one period with these amplitudes, or with the amplifier off (null).</summary>
        public void AddPeriod(Link[]? links)
        {
            long squares = 0;
            if (links != null)
            {
                foreach (Link link in links)
                {
                    squares += ((long)link.AmplitudeMicroamps * link.AmplitudeMicroamps * link.Gain) >> ToneGain.Bits;
                }
            }

            // Each tone gives its gain times R·I²/2, whatever the other does.
            _heatMicrojoules += squares * _milliohms / (2_000_000_000L * PhaseClock.PeriodsPerSecond)
                - _heatMicrojoules * _shedMicrojoules / _budgetMicrojoules;
            Percent = (int)(_heatMicrojoules * 100 / _budgetMicrojoules);
        }
    }
}

using Firmware.Core.Control.Fast;
using Firmware.Core.Maths;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Firmware.Core.Control
{
    /// <summary>
    /// Sees a gap that its coils can only just stop, before the minimum gap or before the widest goal. Each end decides from its own
    /// sensor, through a filter of its own, so that no law and no experiment's settings can blunt the guard or set it off.
    /// The <see cref="Brake"/> then takes the coil.
    /// </summary>
    public sealed class GapGuard
    {
        /// <summary>The smallest gap that a unit accepts as a goal or arms at.</summary>
        public readonly int SmallestGoalMicrometres;

        /// <summary>The gap out to which <see cref="Demand"/> pushes.</summary>
        public readonly int HoldMicrometres;

        /// <summary>What it saw first: <see cref="Reason.TooClose"/>, <see cref="Reason.TooFar"/>, or none.</summary>
        internal Reason Danger;

        // Until both ends brake: the range's age, the filter's lag near the minimum, and two periods to the ground and back.
        private const int ReactionMilliseconds = 500;

        // With the smallest goal, the shorter of two ends that differ by 20 mm reads 15 mm above the minimum. This leaves room for noise.
        private const int ClearanceMicrometres = 5000;

        // At the widest goal, a slower opening is the estimate's noise: five deviations of it. Such a gap is taken further out.
        private const int NoiseMicrometresPerSecond = 4000;
        private const int WidestMicrometres = StoppingDistance.OuterLimitMicrometres + 40_000;

        // One deviation of the estimate of a narrow gap's rate. A gap that closes no faster counts as resting.
        private const int RestingMicrometresPerSecond = 2000;

        // A wider gap is noisier and accelerates less, so the gain halves at each of these. That follows the tracking index of the
        // shipped coil and sensor.
        private const int QuarterGainMicrometres = 400_000;
        private const int EighthGainMicrometres = 650_000;

        // A damper of 0.5 /s is the firmest that the filter's lag allows with coils 2.5 times as strong as their model.
        private const int DampingSeconds = 5;

        // 0.1 /s², in 10⁻¹⁵ m/s² per µm.
        private const long Stiffness = 100_000_000;
        private const int Fastest = (int)(GapFilter.FastestNanometresPerSecond / 1000);

        // By side. Gaps are in µm, and rates in µm/s.
        private readonly int[] _gaps = new int[2];
        private readonly int[] _rates = new int[2];
        private readonly int[] _rested = new int[2];
        private readonly StoppingDistance?[] _distances = new StoppingDistance[2];
        private readonly int _innerMicrometres;
        private readonly int _lookAheadMilliseconds;

        /// <summary>A guard that knows no coils, and so goes by the time alone. A <see cref="Controller"/> tells its own of them.</summary>
        /// <param name="settings">The unit's minimum gap.</param>
        /// <param name="lookAheadSeconds">How long a gap is taken to coast before it is braked; at least the time to react.</param>
        public GapGuard(UnitSettings settings, int lookAheadSeconds)
        {
            _lookAheadMilliseconds = (int)IntegerMath.Clamp(lookAheadSeconds * 1000L, ReactionMilliseconds, 1_000_000);
            _innerMicrometres = settings.MinimumGapMicrometres + ClearanceMicrometres;
            SmallestGoalMicrometres = settings.MinimumGapMicrometres + 25_000;
            HoldMicrometres = settings.MinimumGapMicrometres + 60_000;
        }

        /// <summary>Follows the link for a period, and returns whether the guard has it. Once it has, it keeps it.</summary>
        public bool Takes(Link link) => Follow(link, true);

        /// <summary>The guard's own estimate.</summary>
        public long GapNanometres(Link link) =>
            IntegerMath.Clamp(_gaps[(int)link.Side] * 1000L, GapFilter.SmallestGapNanometres, GapFilter.LargestGapNanometres);

        /// <summary>
        /// The force with which an end brakes by itself, as <see cref="SpringDamper.Demand"/> gives it: a damper, and a spring that
        /// only pushes.
        /// </summary>
        public long Demand(Link link)
        {
            int inside = HoldMicrometres - _gaps[(int)link.Side];
            return Stiffness * ((inside > 0 ? inside : 0) - DampingSeconds * _rates[(int)link.Side]);
        }

        /// <summary>Whether the guard has the link, and has yet to turn it away from the minimum. The firmware does not ask.</summary>
        public bool IsUrgent(Link link) =>
            link.GuardedPeriods > 0 && _gaps[(int)link.Side] + DampingSeconds * _rates[(int)link.Side] < SmallestGoalMicrometres;

        /// <summary>
        /// Whether the guard has had the link for as long as braking may last, or its range is below the minimum. It serves a program
        /// that steps a controller by itself. A unit goes by its <see cref="Brake"/>, and brakes below the minimum too.
        /// </summary>
        public bool EndsRun(Link link) => link.GuardedPeriods > Brake.MostPeriods
            || (link.Fresh > 0 && link.RangeMicrometres < _innerMicrometres - ClearanceMicrometres);

        internal long RateNanometresPerSecond(Link link) => _rates[(int)link.Side] * 1000L;

        /// <summary>Tells it how hard a link can be braked.</summary>
        internal void CountOn(Link link, LoopPair coils, int limitMicroamps, bool inChain)
        {
            int side = (int)link.Side;
            _distances[side] = new StoppingDistance(link, coils, limitMicroamps, inChain, _innerMicrometres);
        }

        /// <summary>As <see cref="Takes"/>. Unless it is to judge, it only estimates.</summary>
        internal bool Follow(Link link, bool judge)
        {
            // An alpha-beta filter, with Benedict and Bordner's β = α² / (2 − α), rounded to 0.6 α².
            int side = (int)link.Side;
            int rate = _rates[side];
            int gap = _gaps[side] == 0 ? link.RangeMicrometres : _gaps[side] + rate / PhaseClock.PeriodsPerSecond;
            int divisor = gap < QuarterGainMicrometres ? 2 : gap < EighthGainMicrometres ? 4 : 8;
            int surprise = link.Fresh > 0 ? link.RangeMicrometres - gap : 0;
            _gaps[side] = gap += surprise / divisor;
            rate += surprise * 6 / (divisor * divisor);
            _rates[side] = rate = rate > Fastest ? Fastest : rate < -Fastest ? -Fastest : rate;
            if (rate > -RestingMicrometresPerSecond)
            {
                _rested[side] = gap;
            }

            if (!judge)
            {
                return false;
            }

            if (link.GuardedPeriods == 0)
            {
                // Calls are dear, so a look at the table settles most periods.
                int ahead = gap + rate / 1000 * _lookAheadMilliseconds;
                int step = (ahead - _innerMicrometres) >> StoppingDistance.StepBits;
                int[]? safeRates = _distances[side]?.SafeRates;
                if ((safeRates != null && step >= 0 && step < safeRates.Length && (rate < 0 ? -rate : rate) < safeRates[step])
                    || !Alarms(side, ahead))
                {
                    return false;
                }
            }

            link.GuardedPeriods++;
            return true;
        }

        private bool Alarms(int side, int ahead)
        {
            int gap = _gaps[side];
            int rate = _rates[side];
            StoppingDistance? distance = _distances[side];

            // A gap that opens this slowly may well be at rest.
            bool safe = rate is >= 0 and < NoiseMicrometresPerSecond || distance == null
                ? ahead >= _innerMicrometres && gap <= WidestMicrometres
                : distance.Suffices(_rested[side], gap, ahead, rate);
            if (!safe && Danger == Reason.None)
            {
                Danger = ahead < _innerMicrometres || (rate < 0 && gap <= WidestMicrometres) ? Reason.TooClose : Reason.TooFar;
            }

            return !safe;
        }
    }
}

using Firmware.Core.Maths;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Firmware.Core.Control
{
    /// <summary>
    /// Keeps the minimum gap. Gliders coast, so switching off would not do: a link that is heading for the minimum is taken from
    /// its controller, braked and held outside it, and then the run ends. Each end that steers decides from its own sensor, through a
    /// filter of fixed gains, so that no experiment's settings can blunt the guard or set it off.
    /// </summary>
    public sealed class GapGuard
    {
        /// <summary>The smallest gap that a unit accepts as a goal or arms at.</summary>
        public readonly int SmallestGoalMicrometres;

        /// <summary>A link that the guard has taken is pushed out to this gap.</summary>
        public readonly int HoldMicrometres;

        private const int HoldPeriods = 100;
        private const int DampingSeconds = 5;

        // 0.1 /s², in 10⁻¹⁵ m/s² per µm.
        private const long Stiffness = 100_000_000;
        private const int Fastest = (int)(GapFilter.FastestNanometresPerSecond / 1000);

        // By side, in µm and µm/s.
        private readonly int[] _gaps = new int[2];
        private readonly int[] _rates = new int[2];
        private readonly int _minimumMicrometres;
        private readonly int _lookAheadSeconds;

        /// <param name="settings">The unit's minimum gap.</param>
        /// <param name="lookAheadSeconds">How early to step in. A controller that brakes late on purpose needs a short time.</param>
        public GapGuard(UnitSettings settings, int lookAheadSeconds)
        {
            _lookAheadSeconds = lookAheadSeconds;
            _minimumMicrometres = settings.MinimumGapMicrometres;
            SmallestGoalMicrometres = _minimumMicrometres + 25_000;
            HoldMicrometres = _minimumMicrometres + 60_000;
        }

        /// <summary>Follows the link for a period, and returns whether the guard has it. Once it has, it keeps it.</summary>
        public bool Takes(Link link)
        {
            int side = (int)link.Side;
            int rate = _rates[side];
            int gap = _gaps[side] == 0 ? link.RangeMicrometres : _gaps[side] + rate / PhaseClock.PeriodsPerSecond;
            int surprise = link.Fresh > 0 ? link.RangeMicrometres - gap : 0;
            _gaps[side] = gap += surprise * 3 / 8;
            rate += surprise * 3 / 4;
            _rates[side] = rate = rate > Fastest ? Fastest : rate < -Fastest ? -Fastest : rate;
            if (link.GuardedPeriods == 0 && gap + _lookAheadSeconds * rate >= _minimumMicrometres + 10_000)
            {
                return false;
            }

            link.GuardedPeriods++;
            link.GuardGoalMicrometres = HoldMicrometres;
            return true;
        }

        /// <summary>The guard's own estimate.</summary>
        public long GapNanometres(Link link) =>
            IntegerMath.Clamp(_gaps[(int)link.Side] * 1000L, GapFilter.SmallestGapNanometres, GapFilter.LargestGapNanometres);

        /// <summary>The braking force, as <see cref="SpringDamper.Demand"/> gives it: a damper, and a spring that only pushes.</summary>
        public long Demand(Link link)
        {
            int inside = HoldMicrometres - _gaps[(int)link.Side];
            return Stiffness * ((inside > 0 ? inside : 0) - DampingSeconds * _rates[(int)link.Side]);
        }

        /// <summary>Whether the guard has the link, and has yet to turn it away from the minimum.</summary>
        public bool IsUrgent(Link link) =>
            link.GuardedPeriods > 0 && _gaps[(int)link.Side] + DampingSeconds * _rates[(int)link.Side] < SmallestGoalMicrometres;

        /// <summary>Whether the link has been brought to rest, or has passed the minimum after all.</summary>
        public bool EndsRun(Link link) =>
            link.GuardedPeriods > HoldPeriods || (link.Fresh > 0 && link.RangeMicrometres < _minimumMicrometres);
    }
}

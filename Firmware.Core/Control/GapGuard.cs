using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>
    /// Keeps the minimum gap. Gliders coast, so switching off would not do: a link that is heading for the minimum is taken from
    /// its controller, braked and held just outside it, and then the run ends. Each end decides from its own sensor.
    /// </summary>
    public sealed class GapGuard
    {
        /// <summary>The smallest gap that a unit accepts as a goal or arms at.</summary>
        public readonly int SmallestGoalMicrometres;

        /// <summary>Where a link that the guard has taken is held.</summary>
        public readonly int HoldMicrometres;

        private const int HoldPeriods = 100;

        private readonly SpringDamper _brake = new(100_000, 5000);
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

        /// <summary>Whether the guard has the link in this period. Once it has, it keeps it.</summary>
        public bool Takes(Link link)
        {
            if (link.GuardedPeriods == 0
                && link.GapNanometres + _lookAheadSeconds * link.RateNanometresPerSecond >= (_minimumMicrometres + 10_000) * 1000L)
            {
                return false;
            }

            link.GuardedPeriods++;
            return true;
        }

        /// <summary>The braking force, as <see cref="SpringDamper.Demand"/> gives it.</summary>
        public long Demand(Link link) => _brake.Demand(link, HoldMicrometres);

        /// <summary>Whether the link has been brought to rest, or has passed the minimum after all.</summary>
        public bool EndsRun(Link link) =>
            link.GuardedPeriods > HoldPeriods || (link.Fresh > 0 && link.RangeMicrometres < _minimumMicrometres);
    }
}

using Firmware.Core.Timing;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// Holds one gap of a long chain to the acceleration that was planned for it, with that link's force alone. A gap moves by
    /// the small difference between large forces, so an error of a tenth in one of them outweighs the whole plan.
    /// </summary>
    public sealed class Trim
    {
        /// <summary>What the link is to add by itself, in µm/s².</summary>
        public long Acceleration;

        private const long GainPerSecond = 2;

        // The planned rate gives way to the true one over this long, so that a link at its current limit does not wind up.
        private const int MemoryPeriods = 80;

        private long _plannedNanometresPerSecond;

        /// <param name="planned">The acceleration planned for this period, in µm/s².</param>
        /// <param name="rateNanometresPerSecond">The gap's estimated rate.</param>
        /// <param name="moving">At the goal the forces are small, and a trim would only turn noise into heat.</param>
        public void Follow(long planned, long rateNanometresPerSecond, bool moving)
        {
            long shortfall = moving ? _plannedNanometresPerSecond - rateNanometresPerSecond : 0;
            Acceleration = shortfall * GainPerSecond / 1000;
            _plannedNanometresPerSecond =
                rateNanometresPerSecond + shortfall - shortfall / MemoryPeriods + planned * (1000 / PhaseClock.PeriodsPerSecond);
        }
    }
}

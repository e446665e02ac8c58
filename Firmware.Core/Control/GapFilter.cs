using Firmware.Core.Maths;
using Firmware.Core.Timing;

namespace Firmware.Core.Control
{
    /// <summary>The paper's steady-state Kalman filter of a gap and its rate.</summary>
    public sealed class GapFilter
    {
        /// <summary>A gain of 1 is 2 to this power.</summary>
        public const int GainBits = 28;

        /// <summary>Estimates and measurements are held within these, which keeps every later product within 64 bits.</summary>
        public const long SmallestGapNanometres = 100_000_000;

        public const long LargestGapNanometres = 2_000_000_000;
        public const long FastestNanometresPerSecond = 500_000_000;

        /// <summary>The share of a surprise that goes into the gap (L₁).</summary>
        public readonly long GapGain;

        /// <summary>The share of a surprise that goes into the rate, per second (L₂).</summary>
        public readonly long RateGain;

        private const long One = 1L << GainBits;
        private const int Rate = PhaseClock.PeriodsPerSecond;

        /// <param name="measurementVariance">V in µm², 1e4 to 1e9.</param>
        /// <param name="disturbanceVariance">w in (µm/s²)², 1e2 to 1e10.</param>
        public GapFilter(long measurementVariance, long disturbanceVariance)
        {
            // For a double integrator the Riccati equation has a closed solution in the tracking index λ = T²·√(w/V):
            // with d = (√(λ² + 8λ) − λ) / 4, the gains are d·(2 − d) and 2d²/T.
            long disturbance = IntegerMath.Sqrt(disturbanceVariance * 100_000_000);
            long noise = IntegerMath.Sqrt(measurementVariance * 100_000_000);
            long index = (disturbance << GainBits) / (noise * Rate * Rate);
            long root = (IntegerMath.Sqrt(index << GainBits) * IntegerMath.Sqrt((index + 8 * One) << GainBits)) >> GainBits;
            long decay = (root - index) / 4;
            GapGain = (decay * (2 * One - decay)) >> GainBits;
            RateGain = (2 * Rate * decay * decay) >> GainBits;
        }

        /// <summary>Moves the link's estimate on by a period and corrects it. The first call takes the range as the gap.</summary>
        public void Update(Link link)
        {
            long range = IntegerMath.Clamp(link.RangeMicrometres * 1000L, SmallestGapNanometres, LargestGapNanometres);
            if (link.GapNanometres == 0)
            {
                link.GapNanometres = range;
                return;
            }

            long acceleration = link.AccelerationNanometresPerSecond2;
            long rate = link.RateNanometresPerSecond;
            long gap = link.GapNanometres + rate / Rate + acceleration / (2 * Rate * Rate);

            // Here and below, the bounds are written out to save calls.
            gap = gap < SmallestGapNanometres ? SmallestGapNanometres : gap > LargestGapNanometres ? LargestGapNanometres : gap;
            rate += acceleration / Rate;
            if (link.Fresh > 0)
            {
                long surprise = range - gap;
                gap += (surprise * GapGain + One / 2) >> GainBits;
                rate += (surprise * RateGain + One / 2) >> GainBits;
            }

            link.GapNanometres = gap;
            link.RateNanometresPerSecond = rate > FastestNanometresPerSecond ? FastestNanometresPerSecond
                : rate < -FastestNanometresPerSecond ? -FastestNanometresPerSecond : rate;
        }
    }
}

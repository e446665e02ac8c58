using Firmware.Core.Plans;

namespace Firmware.Core.Control
{
    /// <summary>A tone's mean square as a multiple of a sine's with the same peak. Force and heat both go with it.</summary>
    public static class ToneGain
    {
        /// <summary>A gain of 1 is 2 to this power.</summary>
        public const int Bits = 12;

        public const int OfSine = 1 << Bits;

        private const int Slices = 32;
        private const long HalfPeriodNanoseconds = 50_000_000;

        /// <summary>Up to 2, which a square wave would give. It takes the interpreter 2 ms, so it is for constructors.</summary>
        public static int Of(LinkPlan link)
        {
            long share =
                link.StartSlopeHundredths == 0 ? OfSine : 2 * OfSine * Nanoseconds(link, 1) * link.Harmonic / HalfPeriodNanoseconds;

            // Only a crossing that does not fit loses more.
            return 2 * OfSine - (int)(share < 3 * OfSine / 2 ? share : 3 * OfSine / 2);
        }

        /// <summary>Whether half a cycle has room for the crossing. The estimate errs towards yes.</summary>
        public static bool ReachesPeak(LinkPlan link) =>
            link.StartSlopeHundredths == 0 || Nanoseconds(link, 0) * link.Harmonic <= HalfPeriodNanoseconds;

        // The crossing's length, summed over slices of current. With a weight of 1, each counts by 1 − current².
        private static long Nanoseconds(LinkPlan link, int weight)
        {
            long middle = (link.StartSlopeHundredths + link.EndSlopeHundredths) * Slices;
            long fall = link.StartSlopeHundredths - link.EndSlopeHundredths;
            long sum = 0;
            for (int at = 1 - Slices; at < Slices; at += 2)
            {
                sum += 400_000_000_000 / (Slices * Slices) * (Slices * Slices - weight * at * at) / (middle - fall * at);
            }

            return sum;
        }
    }
}

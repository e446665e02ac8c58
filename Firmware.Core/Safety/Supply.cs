using Firmware.Core.Control;
using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Safety
{
    /// <summary>
    /// The unit's own check of a plan's voltage, tone by tone. The ground also checks their sums, but can only assume the hardware.
    /// </summary>
    public static class Supply
    {
        /// <summary>Whether the amplifier can drive each of these links at the most that the plan may ask.</summary>
        public static bool Suffices(UnitSettings settings, FlightPlan plan, Link[] links, int limitMicroamps)
        {
            bool suffices = true;
            foreach (Link link in links)
            {
                LinkPlan pair = plan.Links[link.Index];
                long microamps = plan.Law != ControlLaw.OpenLoop ? limitMicroamps
                    : link.Side == Side.Left ? pair.RightAmplitudeMicroamps : pair.LeftAmplitudeMicroamps;
                microamps = IntegerMath.Clamp(microamps < 0 ? -microamps : microamps, 0, limitMicroamps);
                long milliohms = link.Flat ? FlatMilliohms(settings, pair) : SineMilliohms(settings, pair);
                suffices &= microamps * milliohms / 1_000_000 <= settings.SupplyMillivolts;
            }

            return suffices;
        }

        // A harmonic is 62.83 rad/s, rounded down so that a plan which just fits is not refused.
        private static long SineMilliohms(UnitSettings settings, LinkPlan pair)
        {
            long reactance = (long)settings.CoilMicrohenries * pair.Harmonic * 6283 / 100_000;
            long resistance = settings.CoilMilliohms;
            return IntegerMath.Sqrt(resistance * resistance + reactance * reactance);
        }

        // The voltage changes in a straight line with the current, so it is highest at one end of the crossing.
        private static long FlatMilliohms(UnitSettings settings, LinkPlan pair)
        {
            long leaving = (long)settings.CoilMicrohenries * pair.StartSlopeHundredths / 100_000 - settings.CoilMilliohms;
            long arriving = (long)settings.CoilMicrohenries * pair.EndSlopeHundredths / 100_000 + settings.CoilMilliohms;
            return leaving > arriving ? leaving : arriving;
        }
    }
}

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

                // A harmonic is 62.83 rad/s, rounded down so that a plan which just fits is not refused.
                long reactanceMilliohms = (long)settings.CoilMicrohenries * link.Harmonic * 6283 / 100_000;
                long resistanceMilliohms = settings.CoilMilliohms;
                long milliohms = IntegerMath.Sqrt(resistanceMilliohms * resistanceMilliohms + reactanceMilliohms * reactanceMilliohms);
                suffices &= microamps * milliohms / 1_000_000 <= settings.SupplyMillivolts;
            }

            return suffices;
        }
    }
}

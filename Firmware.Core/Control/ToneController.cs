using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>The bench test: each link stands for one of the plan's tones, scaled down like any other to the current limit.</summary>
    public sealed class ToneController : Controller
    {
        public ToneController(FlightPlan plan, UnitSettings settings)
            : base(plan, settings)
        {
        }

        public static Controller Make(FlightPlan plan, UnitSettings settings) => new ToneController(plan, settings);

        protected override bool RunStage(int stage)
        {
            foreach (Link link in Links)
            {
                link.WantedMicroamps = Plan.Links[link.Index].LeftAmplitudeMicroamps;
            }

            return true;
        }
    }
}

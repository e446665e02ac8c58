using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>The paper's method, in closed or open loop.</summary>
    public sealed class PaperController : PairLaw
    {
        private readonly SpringDamper _law;

        public PaperController(FlightPlan plan, UnitSettings settings)
            : base(plan, settings)
        {
            _law = new SpringDamper(plan);
        }

        public static Controller Make(FlightPlan plan, UnitSettings settings) => new PaperController(plan, settings);

        protected override void Steer(Link link)
        {
            if (Plan.Law == ControlLaw.OpenLoop)
            {
                LinkPlan pair = Plan.Links[link.Index];
                bool onLeft = link.Side == Side.Left;
                link.WantedMicroamps = onLeft ? pair.RightAmplitudeMicroamps : pair.LeftAmplitudeMicroamps;
                link.NeighbourMicroamps = onLeft ? pair.LeftAmplitudeMicroamps : pair.RightAmplitudeMicroamps;
            }
            else
            {
                // Not through AskForce: the law's demand is finer than a nanonewton.
                Dipoles.Allocate(link, link.GapNanometres, _law.Demand(link, link.GoalMicrometres));
            }
        }
    }
}

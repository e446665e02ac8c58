using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>
    /// The base of a law in the paper's manner: each end of a link works alone and assumes that the other agrees. It estimates
    /// each gap with the paper's filter, and then asks the law about that link.
    /// </summary>
    public abstract class PairLaw : Controller
    {
        private const long LargestNanonewtons = 1_000_000_000;

        private readonly GapFilter _filter;
        private readonly int _massGrams;

        protected PairLaw(FlightPlan plan, UnitSettings settings)
            : base(plan, settings)
        {
            _filter = new GapFilter(plan.MeasurementVariance, plan.DisturbanceVariance);
            _massGrams = settings.MassGrams;
        }

        /// <summary>Called once a period for each link, from the start of control. Answer with <see cref="AskForce"/>.</summary>
        protected abstract void Steer(Link link);

        /// <summary>Asks for a mean force on a link, up to 1 N; positive repels.</summary>
        protected void AskForce(Link link, long nanonewtons) => Dipoles.Allocate(
            link,
            link.GapNanometres,
            IntegerMath.Clamp(nanonewtons, -LargestNanonewtons, LargestNanonewtons) * 1_000_000_000 / link.MassGrams);

        protected sealed override bool RunStage(int stage)
        {
            Link link = Links[stage];
            _filter.Update(link);
            if (Active)
            {
                Steer(link);
            }

            return stage == Links.Length - 1;
        }

        // A link's force moves both its ends apart; the unit's other link pushes the unit into this gap.
        // What the neighbour's other link does is unknown here, and is left to the filter.
        protected sealed override bool Conclude(int part)
        {
            long total = 0;
            foreach (Link link in Links)
            {
                long limit = link.NeighbourLimitMicroamps;
                long theirs = link.NeighbourMicroamps;
                long product = link.AmplitudeMicroamps * (theirs > limit ? limit : theirs < -limit ? -limit : theirs) / 1_000_000;
                link.ForceNanonewtons = -Dipoles.NanonewtonsPerSquareAmp(link.GapNanometres, link.Side) * product / 1_000_000;
                total += link.ForceNanonewtons;
            }

            foreach (Link link in Links)
            {
                long force = link.ForceNanonewtons;
                link.AccelerationNanometresPerSecond2 =
                    (2 * force - total + ((force * link.MassRatio) >> Link.RatioBits)) * 1000 / _massGrams;
            }

            return true;
        }
    }
}

using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>The paper's method, in closed or open loop. Each end of a link works alone and assumes that the other agrees.</summary>
    public sealed class PaperController : Controller
    {
        private readonly GapFilter _filter;
        private readonly SpringDamper _law;
        private readonly DipolePair _coils;
        private readonly int _massGrams;

        public PaperController(FlightPlan plan, UnitSettings settings)
            : base(plan, settings, 3)
        {
            _filter = new GapFilter(plan.MeasurementVariance, plan.DisturbanceVariance);
            _law = new SpringDamper(plan);
            _coils = new DipolePair(settings);
            _massGrams = settings.MassGrams;
        }

        protected override bool RunStage(int stage)
        {
            if (stage < Links.Length)
            {
                _filter.Update(Links[stage]);
                if (Active)
                {
                    ChooseAmplitudes(Links[stage]);
                }

                return false;
            }

            // The unit's other link would push it into a guarded gap, and take the current that braking needs.
            if (Links.Length == 2 && (Links[0].GuardedPeriods > 0) != (Links[1].GuardedPeriods > 0))
            {
                Links[Links[0].GuardedPeriods > 0 ? 1 : 0].WantedMicroamps = 0;
            }

            Limiter.Apply();
            PredictAccelerations();
            return true;
        }

        private void ChooseAmplitudes(Link link)
        {
            if (Guard.Takes(link))
            {
                _coils.Allocate(link, Guard.GapNanometres(link), Guard.Demand(link));
            }
            else if (Plan.Law == ControlLaw.OpenLoop)
            {
                LinkPlan pair = Plan.Links[link.Index];
                bool onLeft = link.Side == Side.Left;
                link.WantedMicroamps = onLeft ? pair.RightAmplitudeMicroamps : pair.LeftAmplitudeMicroamps;
                link.NeighbourMicroamps = onLeft ? pair.LeftAmplitudeMicroamps : pair.RightAmplitudeMicroamps;
            }
            else
            {
                _coils.Allocate(link, link.GapNanometres, _law.Demand(link, link.GoalMicrometres));
            }
        }

        // A link's force moves both its ends apart; the unit's other link pushes the unit into this gap.
        // What the neighbour's other link does is unknown here, and is left to the filter.
        private void PredictAccelerations()
        {
            long total = 0;
            int limit = Limiter.LimitMicroamps;
            foreach (Link link in Links)
            {
                long product = link.AmplitudeMicroamps * IntegerMath.Clamp(link.NeighbourMicroamps, -limit, limit) / 1_000_000;
                link.ForceNanonewtons = -_coils.NanonewtonsPerSquareAmp(link.GapNanometres) * product / 1_000_000;
                total += link.ForceNanonewtons;
            }

            foreach (Link link in Links)
            {
                link.AccelerationNanometresPerSecond2 = (3 * link.ForceNanonewtons - total) * 1000 / _massGrams;
            }
        }
    }
}

using Firmware.Core.Control;
using Firmware.Core.Control.Fast;
using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Eas.Analysis;

/// <summary>
/// One unit's gap guard as protocols 1 and 2 had it, for the replay of their logs. It acted within rows whose state is running, so
/// their amplitudes cannot be found without it. Its numbers are those of that firmware, and must never change.
/// </summary>
internal sealed class FormerGuard(Controller controller, UnitSettings settings)
{
    /// <summary>From this protocol on, a log's states tell when the guard acted.</summary>
    public const int GoneInProtocol = 3;

    private const int Fastest = (int)(GapFilter.FastestNanometresPerSecond / 1000);

    private readonly DipolePair dipoles = new(new Fleet(controller.Plan, settings), controller.Plan.PlaceOf(settings.Unit));
    private readonly int holdMicrometres = settings.MinimumGapMicrometres + 60_000;
    private readonly bool fast = controller.Plan.Law == ControlLaw.Fast;

    // By side, in µm and µm/s.
    private readonly int[] gaps = new int[2];
    private readonly int[] rates = new int[2];
    private readonly bool[] taken = new bool[2];

    /// <summary>Call it once the links have their ranges and goals. Under the fast controller, the guard moved a led link's goal.</summary>
    public void Follow()
    {
        FlightPlan plan = controller.Plan;
        Link[] links = fast ? SharedLink.LedAmong(controller.Links, plan, plan.PlaceOf(settings.Unit)) : controller.Links;
        foreach (Link link in controller.Active ? links : [])
        {
            int side = (int)link.Side;
            int gap = gaps[side] == 0 ? link.RangeMicrometres : gaps[side] + (rates[side] / PhaseClock.PeriodsPerSecond);
            int surprise = link.Fresh > 0 ? link.RangeMicrometres - gap : 0;
            gaps[side] = gap + (surprise * 3 / 8);
            rates[side] = Math.Clamp(rates[side] + (surprise * 3 / 4), -Fastest, Fastest);
            taken[side] |= gaps[side] + ((fast ? 1 : 3) * rates[side]) < settings.MinimumGapMicrometres + 10_000;
            link.GoalMicrometres = fast && taken[side] ? holdMicrometres : link.GoalMicrometres;
        }
    }

    /// <summary>Call it after each stage. Under any other law, the guard replaced the amplitudes after the last link's stage.</summary>
    public void Overrule()
    {
        if (fast || controller.Stage != controller.Links.Length || !taken.Contains(true))
        {
            return;
        }

        foreach (Link link in controller.Links)
        {
            int side = (int)link.Side;
            link.WantedMicroamps = 0;
            if (controller.Active && taken[side])
            {
                dipoles.Allocate(
                    link, IntegerMath.Clamp(gaps[side] * 1000L, GapFilter.SmallestGapNanometres, GapFilter.LargestGapNanometres),
                    100_000_000L * (Math.Max(0, holdMicrometres - gaps[side]) - (5 * rates[side])));
            }
        }
    }
}

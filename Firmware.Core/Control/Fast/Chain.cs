using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// The coupling of a chain's links, inverted. Let Lᵢ and Rᵢ be the mass on the left and the right of link i, and M their sum.
    /// For the gaps to accelerate by a, it takes Fᵢ = [Rᵢ·Σ Lⱼ·aⱼ + Lᵢ·Σ Rⱼ·aⱼ]/M, the first sum over the links up to i and the
    /// second over those beyond it. Each unit adds its own links to the two sums and passes them on, so it only needs its
    /// neighbours' word. The sums count mass in units of the mean.
    /// </summary>
    public sealed class Chain
    {
        /// <summary>Up to this many units, one leads every link. In a longer chain each leader knows only its part.</summary>
        public const int MostUnitsOfOneLeader = 3;

        /// <summary>In a link's weights, the mean mass is 2 to this power.</summary>
        public const int WeightBits = 12;

        public readonly int MeanMassGrams;

        private readonly int _units;
        private readonly LedLink[] _led;

        public Chain(FlightPlan plan, UnitSettings settings, LedLink[] led)
        {
            _units = plan.UnitCount;
            MeanMassGrams = new Fleet(plan, settings).TotalGrams(0, _units) / _units;
            _led = led;
        }

        /// <summary>The force that a link needs for the wanted accelerations, given the sums that came from the two sides.</summary>
        public long NanonewtonsFor(LedLink link, long fromLeft, long fromRight)
        {
            LedLink[] led = _led;
            fromLeft += (link.LeftWeight * link.WantedAcceleration) >> WeightBits;

            // Only the middle unit leads a second link, which is the next one or the one before.
            if (led.Length > 1 && link == led[0])
            {
                fromRight += (led[1].RightWeight * led[1].WantedAcceleration) >> WeightBits;
            }
            else if (led.Length > 1)
            {
                fromLeft += (led[0].LeftWeight * led[0].WantedAcceleration) >> WeightBits;
            }

            return MeanMassGrams * ((link.RightWeight * fromLeft + link.LeftWeight * fromRight) >> WeightBits) / _units;
        }

        /// <summary>The sum to pass on towards one side, given the one that came from the other.</summary>
        public int SumTowards(Side side, long behind)
        {
            foreach (LedLink link in _led)
            {
                behind += ((side == Side.Right ? link.LeftWeight : link.RightWeight) * link.WantedAcceleration) >> WeightBits;
            }

            return behind > short.MaxValue ? short.MaxValue : behind < -short.MaxValue ? -short.MaxValue : (int)behind;
        }
    }
}

using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// The coupling of a chain's links, inverted. Gap i accelerates by (2Fᵢ − Fᵢ₋₁ − Fᵢ₊₁)/m, so with n units and links counted
    /// from 1 it takes Fᵢ = m·[(n − i)·Σ j·aⱼ + i·Σ (n − j)·aⱼ]/n, the first sum over the links up to i and the second over those
    /// beyond it. Each unit adds its own links to the two sums and passes them on, so it only needs its neighbours' word.
    /// </summary>
    public sealed class Chain
    {
        /// <summary>Up to this many units, one leads every link. In a longer chain each leader knows only its part.</summary>
        public const int MostUnitsOfOneLeader = 3;

        private readonly int _units;
        private readonly int _massGrams;
        private readonly LedLink[] _led;

        public Chain(FlightPlan plan, UnitSettings settings, LedLink[] led)
        {
            _units = plan.UnitCount;
            _massGrams = settings.MassGrams;
            _led = led;
        }

        /// <summary>The force that a link needs for the wanted accelerations, given the sums that came from the two sides.</summary>
        public long NanonewtonsFor(LedLink link, long fromLeft, long fromRight)
        {
            int number = link.Link.Index + 1;
            fromLeft += number * link.WantedAcceleration;

            // Only the middle unit leads a second link, which is the next one or the one before.
            if (_led.Length > 1 && link == _led[0])
            {
                fromRight += (_units - number - 1) * _led[1].WantedAcceleration;
            }
            else if (_led.Length > 1)
            {
                fromLeft += (number - 1) * _led[0].WantedAcceleration;
            }

            return _massGrams * ((_units - number) * fromLeft + number * fromRight) / _units;
        }

        /// <summary>The sum to pass on towards one side, given the one that came from the other.</summary>
        public int SumTowards(Side side, long behind)
        {
            foreach (LedLink link in _led)
            {
                int number = link.Link.Index + 1;
                behind += (side == Side.Right ? number : _units - number) * link.WantedAcceleration;
            }

            return (int)IntegerMath.Clamp(behind, -short.MaxValue, short.MaxValue);
        }
    }
}

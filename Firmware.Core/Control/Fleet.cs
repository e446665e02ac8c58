using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>
    /// How the units of a plan are built, by place from the left. It is for constructors. Each figure of a pair is exactly that
    /// of one unit if the two are alike, so the logs of such rigs replay under any version.
    /// </summary>
    public sealed class Fleet
    {
        // Up to this limit, the fast controller's notes and clamps are wide enough as they were first chosen.
        private const int UsualMostMicroamps = 3_000_000;

        // Flat tops give up to twice the force, and so reach as much at this limit.
        private const int UsualMostFlatMicroamps = 2_120_000;

        private readonly UnitBuild[] _builds;
        private readonly LinkPlan[] _links;
        private readonly UnitSettings _own;
        private readonly int _limitMicroamps;

        public Fleet(FlightPlan plan, UnitSettings settings)
            : this(plan.Builds, plan.Links, settings, plan.CurrentLimitMicroamps)
        {
        }

        /// <summary>Every unit is like this one, and drives sines.</summary>
        public Fleet(UnitSettings settings)
            : this(new UnitBuild[0], new LinkPlan[0], settings, int.MaxValue)
        {
        }

        private Fleet(UnitBuild[] builds, LinkPlan[] links, UnitSettings own, int limitMicroamps)
        {
            _builds = builds;
            _links = links;
            _own = own;
            _limitMicroamps = limitMicroamps;
        }

        /// <summary>Whether any unit may pull harder than with a sine of 3 A. All units of a plan agree on it.</summary>
        public bool IsStrong()
        {
            int usual = _links.Length > 0 && _links[0].StartSlopeHundredths != 0 ? UsualMostFlatMicroamps : UsualMostMicroamps;
            bool strong = LimitMicroamps(0) > usual;
            for (int place = 1; place < _builds.Length; place++)
            {
                strong |= LimitMicroamps(place) > usual;
            }

            return strong;
        }

        /// <summary>The <see cref="ToneGain"/> of the link between a place and the next.</summary>
        public int Gain(int link) => link >= 0 && link < _links.Length ? ToneGain.Of(_links[link]) : ToneGain.OfSine;

        public int MassGrams(int place) => Has(place) ? _builds[place].MassGrams : _own.MassGrams;

        public long RadiusMicrometres(int place) => Has(place) ? _builds[place].CoilRadiusMicrometres : _own.CoilRadiusMicrometres;

        public long TurnsAreaSquareMillimetres(int place)
        {
            long radius = RadiusMicrometres(place);
            return radius * radius * (Has(place) ? _builds[place].CoilTurns : _own.CoilTurns) * 355 / 113 / 1_000_000;
        }

        /// <summary>The lower of the unit's limit and the plan's.</summary>
        public int LimitMicroamps(int place)
        {
            int limit = Has(place) ? _builds[place].CurrentLimitMicroamps : _own.CurrentLimitMicroamps;
            return limit < _limitMicroamps ? limit : _limitMicroamps;
        }

        /// <summary>The harmonic mean of two masses: a force between the two accelerates their gap by twice itself over this.</summary>
        public int PairMassGrams(int place, int other)
        {
            int one = MassGrams(place);
            int two = MassGrams(other);
            return (2 * one * two + (one + two) / 2) / (one + two);
        }

        /// <summary>The mass of the units from one place up to, but without, another.</summary>
        public int TotalGrams(int from, int to)
        {
            int grams = 0;
            for (int place = from; place < to; place++)
            {
                grams += MassGrams(place);
            }

            return grams;
        }

        private bool Has(int place) => place >= 0 && place < _builds.Length;
    }
}

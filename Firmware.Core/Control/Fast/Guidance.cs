using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// Chooses the accelerations of the one or two gaps that a unit leads. On the move it steers them along the straight line to
    /// their goals, so that they arrive together, at the speed from which the coils can just stop them there. At the goal it is
    /// a soft spring and damper, since a stiff one would turn the sensors' noise into heat.
    /// </summary>
    public sealed class Guidance
    {
        /// <summary>Whether the gaps are on their way, and need the full carrier.</summary>
        public bool Moving = true;

        // Shares of the way are in these steps.
        private const int Whole = 1024;

        // Braking harder would gain nothing near the goal, and would alarm the gap guard.
        private const long HardestBraking = 8000;

        // Strong coils could go beyond the acceleration that the filter can follow.
        private const long HardestStart = 30_000;

        private const int JudgePeriods = 4;
        private const long LeaveMicrometres = 4000;
        private const long ArriveMicrometres = 1200;
        private const long ArriveMicrometresPerSecond = 600;

        private readonly LedLink[] _led;
        private readonly Chain _chain;
        private readonly LoopPair _coils;
        private readonly long[] _toGo;
        private readonly int _units;
        private readonly bool _alone;
        private readonly bool _strong;
        private readonly long _massGrams;
        private readonly long _limitMilliamps;

        // The peak of two tones is at most the larger amplitude plus this share of the smaller.
        private readonly long _secondTonePeak;

        // In thousandths per second: the wanted rate per error near the goal, and the acceleration per error of rate.
        private readonly long _movingSlope;
        private readonly long _movingGain;
        private readonly long _holdingSlope;
        private readonly long _holdingGain;
        private long _braking;
        private long _way;
        private int _periodsSinceJudged = JudgePeriods;

        public Guidance(FlightPlan plan, UnitSettings settings, LedLink[] led, Chain chain, LoopPair coils, int limitMicroamps)
        {
            _led = led;
            _chain = chain;
            _coils = coils;
            _toGo = new long[led.Length];
            _units = plan.UnitCount;
            _massGrams = chain.MeanMassGrams;
            _strong = new Fleet(plan, settings).IsStrong();
            _limitMilliamps = limitMicroamps / 1000;
            _secondTonePeak = led.Length < 2 ? 0 : HighestPeak(new TonePeak(led[0].Link.Harmonic, led[1].Link.Harmonic)) - Whole;

            // In a longer chain the far links' wishes come late, and moving all gaps alike takes much more force.
            _alone = _units <= Chain.MostUnitsOfOneLeader;
            _movingSlope = _alone ? 2500 : 1600 / _units;
            _movingGain = _alone ? 4000 : 5000 / _units;
            _holdingSlope = _alone ? 350 : 900 / _units;
            _holdingGain = _alone ? 1200 : 3000 / _units;
        }

        /// <summary>Decides whether the gaps are moving, and returns whether <see cref="JudgeBraking"/> is due.</summary>
        public bool Plan()
        {
            long way = 0;
            long speed = 0;
            for (int index = 0; index < _led.Length; index++)
            {
                Link link = _led[index].Link;
                long toGo = (link.GuardedPeriods > 0 ? link.GuardGoalMicrometres : link.GoalMicrometres) - link.GapNanometres / 1000;
                long rate = link.RateNanometresPerSecond / 1000;
                _toGo[index] = toGo;
                way = toGo > way ? toGo : -toGo > way ? -toGo : way;
                speed = rate > speed ? rate : -rate > speed ? -rate : speed;
            }

            // What the coils can do changes slowly along the way, unless the goal has changed.
            bool due = !Moving || ++_periodsSinceJudged >= JudgePeriods || way > _way + LeaveMicrometres;
            _way = way + 1;
            Moving = Moving ? way > ArriveMicrometres || speed > ArriveMicrometresPerSecond : way > LeaveMicrometres;
            return Moving && due;
        }

        /// <summary>Works out how hard the gaps could be braked.</summary>
        public void JudgeBraking()
        {
            _periodsSinceJudged = 0;

            // A tilt towards the goal takes its share of the coils' force first.
            // A gap that opens too fast finds ever less force to stop it, so it counts on only gap / goal of the force.
            long downhill = 0;
            long opening = 0;
            for (int index = 0; index < _led.Length; index++)
            {
                long growth = _toGo[index] * 1000 * Whole / _led[index].Link.GapNanometres;
                opening = growth > opening ? growth : opening;
                long push = _led[index].Estimator.Filter.PushNanometresPerSecond2 * _toGo[index];
                downhill = push > downhill ? push : downhill;
            }

            long strength = Strength() * Whole / (Whole + opening);
            long spare = strength - downhill / (_way * 1000);
            _braking = IntegerMath.Clamp(spare > strength / 4 ? spare : strength / 4, 1, HardestBraking);
        }

        /// <summary>Sets each link's wanted acceleration.</summary>
        public void Steer()
        {
            // √(2·a·way + c²) − c is the braking curve far from the goal, and a straight line of the chosen slope near it.
            // The knee c also starts the braking a little early, which leaves some force for corrections.
            long knee = _braking * 1000 / _movingSlope;
            long speed = Moving ? IntegerMath.Sqrt(2 * _braking * _way + knee * knee) - knee : _way * _holdingSlope / 1000;
            for (int index = 0; index < _led.Length; index++)
            {
                LinkEstimator estimator = _led[index].Estimator;
                long shortfall = speed * _toGo[index] / _way - estimator.Filter.RateNanometresPerSecond / 1000;
                long wanted = shortfall * (Moving ? _movingGain : _holdingGain) / 1000;

                // Alone, the current limit scales the links together. In a chain every unit must know what the others will do.
                if (!_alone)
                {
                    wanted = Moving ? IntegerMath.Clamp(wanted, -_braking * 3 / 2, _braking * 3 / 2) : wanted;
                    _led[index].Trim.Follow(wanted, estimator.Filter.RateNanometresPerSecond, Moving);
                }
                else if (_strong)
                {
                    wanted = IntegerMath.Clamp(wanted, -HardestStart, HardestStart);
                }

                _led[index].WantedAcceleration = wanted - (estimator.Filter.PushNanometresPerSecond2 + estimator.Drag()) / 1000;
            }
        }

        // Two odd harmonics peak higher with one pair of signs than with the other.
        private static long HighestPeak(TonePeak peak)
        {
            long alike = peak.Of(Whole, Whole);
            long opposed = peak.Of(Whole, -Whole);
            return alike > opposed ? alike : opposed;
        }

        // The most that the coils can accelerate the furthest gap along the line, in µm/s², judged halfway to the goal.
        private long Strength()
        {
            for (int index = 0; index < _led.Length; index++)
            {
                _led[index].WantedAcceleration = _toGo[index] * Whole / _way;
            }

            long larger = 1;
            long smaller = 0;
            for (int index = 0; index < _led.Length; index++)
            {
                LedLink link = _led[index];
                long perSquareAmp = _coils.NanonewtonsPerSquareAmp(link.Link.GapNanometres + _toGo[index] * 500, link.Link.Side)
                    * link.Estimator.Filter.ScaleMillionths / 1_000_000 + 1;

                // A chain is planned for its worst case: all gaps moving alike, which loads the middle link most.
                long force = _alone ? _chain.NanonewtonsFor(link, 0, 0) : _massGrams * Whole * (_units * _units / 4) / 2;
                long milliamps = (force < 0 ? -force : force) * 1_000_000 / perSquareAmp
                    / (_alone ? link.Carrier.FullMilliamps : link.Link.NeighbourLimitMicroamps / 3000 + 1);
                smaller = milliamps < larger ? milliamps : larger;
                larger = milliamps < larger ? larger : milliamps;
            }

            return _limitMilliamps * Whole / (_alone ? larger + smaller * _secondTonePeak / Whole : larger * 3 / 2);
        }
    }
}

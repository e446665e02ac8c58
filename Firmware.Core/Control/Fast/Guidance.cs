using System;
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

        private const int Whole = Braking.Whole;

        // Strong coils could go beyond the acceleration that the filter can follow.
        private const long HardestStart = 30_000;

        private const int JudgePeriods = 4;
        private const long LeaveMicrometres = 4000;
        private const long ArriveMicrometres = 1200;
        private const long ArriveMicrometresPerSecond = 600;

        // A shorter move is over before a lag could save anything.
        private const long LeastLaggingMicrometres = 15_000;

        // Closer to the goals than this, the line to them turns too quickly to be followed.
        private const long NearMicrometres = 1500;

        // A slower drift away from the goals is the noise of an ordinary start or arrival.
        private const long WrongWayMicrometresPerSecond = 1000;

        private readonly LedLink[] _led;
        private readonly Tuning _tuning;
        private readonly Braking _brakes;
        private readonly long[] _toGo;
        private readonly bool _alone;
        private readonly bool _strong;
        private readonly long _urgeThousandths;
        private readonly long _excusedPercent;

        // As the tuning's slope and gain, for holding.
        private readonly long _holdingSlope;
        private readonly long _holdingGain;
        private long _braking;
        private long _way;
        private long _speed;
        private int _lagging;
        private long _lagMicrometres;
        private int _periodsSinceJudged = JudgePeriods;

        public Guidance(FlightPlan plan, UnitSettings settings, LedLink[] led, Chain chain, LoopPair coils, int limitMicroamps)
        {
            _led = led;
            _tuning = Tuning.Of(plan);
            _brakes = new Braking(plan, settings, led, chain, coils, limitMicroamps);
            _toGo = new long[led.Length];
            _alone = plan.UnitCount <= Chain.MostUnitsOfOneLeader;
            _strong = _alone && new Fleet(plan, settings).IsStrong();
            _urgeThousandths = _tuning.UrgePercent * 10;
            _excusedPercent = 100 - _tuning.AcrossPercent;
            _holdingSlope = _alone ? 350 : 900 / plan.UnitCount;
            _holdingGain = _alone ? 1200 : 3000 / plan.UnitCount;
        }

        /// <summary>Decides whether the gaps are moving, and returns whether <see cref="JudgeBraking"/> is due.</summary>
        public bool Plan()
        {
            long way = Measure();
            bool begins = !Moving || _way == 0 || way > _way + LeaveMicrometres;
            bool moving = Moving ? way > ArriveMicrometres || _speed > ArriveMicrometresPerSecond : way > LeaveMicrometres;
            if (_lagMicrometres != 0 && (begins || !moving))
            {
                _lagMicrometres = 0;
                way = Measure();
                moving = true;
                _periodsSinceJudged = JudgePeriods;
            }

            if (moving && begins && _led.Length > 1)
            {
                AllowLag(way);
            }

            if (moving != Moving || _way == 0)
            {
                foreach (LedLink link in _led)
                {
                    link.Estimator.Filter.Expect(moving, _way == 0);
                }
            }

            _way = way + 1;
            Moving = moving;

            // What the coils can do changes slowly along the way.
            return moving && (begins || ++_periodsSinceJudged >= JudgePeriods);
        }

        /// <summary>The same as <see cref="Plan()"/>.</summary>
        [Obsolete("The gap guard acts after every law, and a law needs no word of it. Call Plan().")]
        public bool Plan(GapGuard guard) => Plan();

        /// <summary>Works out how hard the gaps could be braked.</summary>
        public void JudgeBraking()
        {
            _periodsSinceJudged = 0;
            _braking = _brakes.Judge(_toGo, _way);
        }

        /// <summary>Sets each link's wanted acceleration.</summary>
        public void Steer()
        {
            Tuning tuning = _tuning;
            long speed = _way * _holdingSlope / 1000;
            long gain = _holdingGain;
            long across = 0;
            if (Moving)
            {
                // √(2·a·way + c²) − c is the braking curve far from the goal, and a straight line of the chosen slope near it.
                // The knee c also starts the braking a little early, which leaves some force for corrections.
                long knee = _braking * 1000 / tuning.Slope;
                long beyond = _way > 4 * tuning.BeyondMicrometres ? tuning.BeyondMicrometres : _way / 4;
                speed = IntegerMath.Sqrt(2 * _braking * (_way + beyond) + knee * knee) - knee;
                gain = tuning.Gain;
                if (_led.Length > 1 && _urgeThousandths > 0 && _way > NearMicrometres)
                {
                    // The two rates, split along the line (first, second) and across it (second, −first).
                    long first = _toGo[0] * Whole / _way;
                    long second = _toGo[1] * Whole / _way;
                    long firstRate = _led[0].Link.RateNanometresPerSecond * Whole / 1000;
                    long secondRate = _led[1].Link.RateNanometresPerSecond * Whole / 1000;
                    long length = first * first + second * second;
                    across = (firstRate * second - secondRate * first) / length * _excusedPercent / 100;

                    // The current limit scales all wishes down alike, so a huge one along the line would drown the one across it.
                    // But if the narrower gap has furthest to go and runs the wrong way, the wider one would drown its braking.
                    long most = (firstRate * first + secondRate * second) / length;
                    if (most < -WrongWayMicrometresPerSecond
                        && (first * first > second * second) == (_led[0].Link.GapNanometres < _led[1].Link.GapNanometres))
                    {
                        most = -WrongWayMicrometresPerSecond;
                    }

                    most += _braking * _urgeThousandths / gain;
                    speed = speed < most ? speed : most;
                }
            }

            long largest = 0;
            for (int index = 0; index < _led.Length; index++)
            {
                long rate = _led[index].Link.RateNanometresPerSecond;
                long excused = across == 0 ? 0 : (index == 0 ? across * _toGo[1] : -across * _toGo[0]) / _way;
                long wanted = (speed * _toGo[index] / _way - rate / 1000 + excused) * gain / 1000;

                // Alone, the current limit scales the links together. In a chain every unit must know what the others will do.
                if (!_alone)
                {
                    wanted = Moving ? IntegerMath.Clamp(wanted, -_braking * 3 / 2, _braking * 3 / 2) : wanted;
                    _led[index].Trim.Follow(wanted, rate, Moving);
                }

                largest = wanted > largest ? wanted : -wanted > largest ? -wanted : largest;
                _led[index].WantedAcceleration = wanted;
            }

            // The links are cut down together, so that they stay on the line.
            foreach (LedLink link in _led)
            {
                long wanted = link.WantedAcceleration;
                wanted = _strong && largest > HardestStart ? wanted * HardestStart / largest : wanted;
                link.WantedAcceleration = wanted - (link.Estimator.Filter.PushNanometresPerSecond2 + link.Estimator.Drag()) / 1000;
            }
        }

        // Notes each gap's way to go and the fastest rate, and returns the longest way.
        private long Measure()
        {
            long way = 0;
            long speed = 0;
            for (int index = 0; index < _led.Length; index++)
            {
                Link link = _led[index].Link;
                long toGo = link.GoalMicrometres - link.GapNanometres / 1000;
                long rate = link.RateNanometresPerSecond / 1000;
                _toGo[index] = toGo -= index == _lagging ? _lagMicrometres : 0;
                way = toGo > way ? toGo : -toGo > way ? -toGo : way;
                speed = rate > speed ? rate : -rate > speed ? -rate : speed;
            }

            _speed = speed;
            return way;
        }

        // The gap with less way to go aims a little short until the other has arrived, as that takes less current.
        // One link's force alone moves the other gap half as far the other way, so aiming at less than that saves nothing.
        private void AllowLag(long way)
        {
            _lagging = _toGo[0] == way || _toGo[0] == -way ? 1 : 0;
            long toGo = _toGo[_lagging];
            long size = toGo < 0 ? -toGo : toGo;
            long costly = _toGo[0] * _toGo[1] < 0 ? size - way / 2 : size;
            long lag = way > LeastLaggingMicrometres ? _tuning.LagMicrometres * (way - size) / way : 0;
            lag = costly < 0 ? 0 : costly < lag ? costly : lag;
            _lagMicrometres = toGo < 0 ? -lag : lag;
            _toGo[_lagging] -= _lagMicrometres;
        }
    }
}

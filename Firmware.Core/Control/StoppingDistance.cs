using Firmware.Core.Control.Fast;
using Firmware.Core.Maths;
using Firmware.Core.Plans;

namespace Firmware.Core.Control
{
    /// <summary>
    /// Whether a link's coils can still stop its gap between an inner limit and the widest goal. The force falls with the fourth power
    /// of the gap, so this goes by energy: the square of the speed against twice the integral of the deceleration over the way left.
    /// </summary>
    internal sealed class StoppingDistance
    {
        public const int OuterLimitMicrometres = LinkPlan.LargestGoalMicrometres;

        /// <summary>Steps of 33 mm. A straight line between two entries errs towards a longer way for a gap that closes.</summary>
        public const int StepBits = 15;

        /// <summary>By step from the inner limit: a speed that can be stopped either way from anywhere in it, in µm/s.</summary>
        public readonly int[] SafeRates;

        // Inwards, the share of a pair's modelled deceleration that is counted on. Coils may be 0.7 as strong as their model.
        private const int PairPercent = 70;

        // In a chain a coil serves two links, and the next gap may close too. Three units that close together are left with 0.285.
        // A gap that has shown more is trusted with that, up to a pair's share.
        private const int ChainPercent = 30;

        // Five deviations of the guard's estimate of a narrow gap's rate.
        private const int BriskMicrometresPerSecond = 10_000;

        // By step from the inner limit: the square of the speed that a pair sheds on the way there, in (µm/s)².
        private readonly long[] _squares;
        private readonly int _innerMicrometres;
        private readonly int _leastPercent;
        private int _restedMicrometres;
        private long _shownPercent;

        /// <param name="link">With its mass and its neighbour's limit.</param>
        /// <param name="coils">The force between the link's coils.</param>
        /// <param name="limitMicroamps">This end's.</param>
        /// <param name="inChain">Whether there are more than two units.</param>
        /// <param name="innerMicrometres">Where a closing gap must have stopped.</param>
        public StoppingDistance(Link link, LoopPair coils, int limitMicroamps, bool inChain, int innerMicrometres)
        {
            _innerMicrometres = innerMicrometres;
            _shownPercent = _leastPercent = inChain ? ChainPercent : PairPercent;
            _squares = new long[((OuterLimitMicrometres - innerMicrometres) >> StepBits) + 2];
            long squareMilliamps = (long)(limitMicroamps / 1000) * (link.NeighbourLimitMicroamps / 1000);
            for (int step = 1; step < _squares.Length; step++)
            {
                long middle = innerMicrometres + (step << StepBits) - (1 << (StepBits - 1));
                long nanonewtons = coils.NanonewtonsPerSquareAmp(middle * 1000, link.Side) * squareMilliamps / 1_000_000;
                _squares[step] = _squares[step - 1] + (4 * nanonewtons << StepBits) / link.MassGrams;
            }

            long outerSquare = SquareAt(OuterLimitMicrometres);
            SafeRates = new int[_squares.Length - 1];
            for (int step = 0; step < SafeRates.Length; step++)
            {
                long inwards = _squares[step] * _leastPercent / 100;
                long outwards = outerSquare - _squares[step + 1];
                SafeRates[step] = (int)IntegerMath.Sqrt(inwards < outwards ? inwards : outwards);
            }
        }

        /// <summary>Whether a gap stops within the limits. Call it in each period in which the gap is faster than its safe rate.</summary>
        /// <param name="restedMicrometres">Where it last began to close.</param>
        /// <param name="gapMicrometres">Where it is.</param>
        /// <param name="aheadMicrometres">Where it will be when the braking begins.</param>
        /// <param name="rate">In µm/s; positive opens.</param>
        public bool Suffices(int restedMicrometres, int gapMicrometres, int aheadMicrometres, long rate)
        {
            long needed = rate * rate * 100;
            _shownPercent = restedMicrometres == _restedMicrometres ? _shownPercent : _leastPercent;
            _restedMicrometres = restedMicrometres;
            if (rate < -BriskMicrometresPerSecond && _shownPercent < PairPercent)
            {
                // What the coils did to bring a gap to this speed from rest, they can do in reverse.
                long way = SquareAt(restedMicrometres) - SquareAt(gapMicrometres);
                _shownPercent = IntegerMath.Clamp(way > 0 ? needed / way : 0, _shownPercent, PairPercent);
            }

            // Outwards no margin is taken, as it would end the fast controller's long moves. The ground keeps one, by the measured force.
            long ahead = SquareAt(aheadMicrometres);
            return ahead >= 0 && needed <= (rate < 0 ? ahead * _shownPercent : (SquareAt(OuterLimitMicrometres) - ahead) * 100);
        }

        // Negative inside the inner limit.
        private long SquareAt(int gapMicrometres)
        {
            int way = (gapMicrometres < OuterLimitMicrometres ? gapMicrometres : OuterLimitMicrometres) - _innerMicrometres;
            if (way < 0)
            {
                return -1;
            }

            long before = _squares[way >> StepBits];
            return before + ((_squares[(way >> StepBits) + 1] - before) * (way & ((1 << StepBits) - 1)) >> StepBits);
        }
    }
}

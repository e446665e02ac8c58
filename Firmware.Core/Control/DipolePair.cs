using Firmware.Core.Maths;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>
    /// A unit's coil and each neighbour's as coaxial dipoles: the mean force is c₀·N₁A₁·N₂A₂·I₁·I₂ / gap⁴, with c₀ = 3·10⁻⁷ N/A²
    /// for sines. Flat tops give their <see cref="ToneGain"/> times that.
    /// </summary>
    public sealed class DipolePair
    {
        private const int RootBits = 16;
        private const long NanometresSquaredPerMillimetreSquared = 1_000_000_000_000;

        // By side: c₀·N₁A₁·N₂A₂ times the gain, in pN·m⁴/A².
        private readonly long[] _forceConstants = new long[2];

        // By side: µA per m² of squared gap and per square root of a demand in 10⁻¹⁵ m/s².
        private readonly long[] _rootGains = new long[2];

        /// <summary>For a unit whose neighbours are like itself.</summary>
        public DipolePair(UnitSettings settings)
            : this(new Fleet(settings), 0)
        {
        }

        public DipolePair(Fleet fleet, int place)
        {
            for (int side = 0; side < 2; side++)
            {
                int other = place + 2 * side - 1;
                long constant = fleet.TurnsAreaSquareMillimetres(place) * fleet.TurnsAreaSquareMillimetres(other) * 3 / 10_000_000;
                constant = (constant * fleet.Gain(place + side - 1)) >> ToneGain.Bits;
                long micrograms = fleet.PairMassGrams(place, other) * 1_000_000L;
                _forceConstants[side] = constant;
                _rootGains[side] = IntegerMath.Sqrt(((micrograms << 20) / constant) << (2 * RootBits - 20));
            }
        }

        /// <summary>Sets both wanted amplitudes for a force per <see cref="Link.MassGrams"/>, in 10⁻¹⁵ m/s²; positive repels.</summary>
        public void Allocate(Link link, long gapNanometres, long demand)
        {
            long squareMillimetres = gapNanometres * gapNanometres / NanometresSquaredPerMillimetreSquared;
            long root = IntegerMath.Sqrt(demand < 0 ? -demand : demand);
            long size = ((root * _rootGains[(int)link.Side]) >> RootBits) * squareMillimetres / 1_000_000;

            // Both ends work from the lower-numbered unit's point of view. Each from its own would reverse the force.
            int chosenSign = demand > 0 ? -link.FixedSign : link.FixedSign;
            link.WantedMicroamps = ((size * link.Share) >> Link.ShareBits) * (link.ChoosesSign ? chosenSign : link.FixedSign);
            link.NeighbourMicroamps =
                ((size * link.NeighbourShare) >> Link.ShareBits) * (link.ChoosesSign ? link.FixedSign : chosenSign);
        }

        /// <summary>The same as the next, towards the right.</summary>
        public long NanonewtonsPerSquareAmp(long gapNanometres) => NanonewtonsPerSquareAmp(gapNanometres, Side.Right);

        /// <summary>The mean force between the unit's coil and a neighbour's, with amplitudes of 1 A.</summary>
        public long NanonewtonsPerSquareAmp(long gapNanometres, Side side)
        {
            long squareMillimetres = gapNanometres * gapNanometres / NanometresSquaredPerMillimetreSquared;
            return _forceConstants[(int)side] * 1_000_000 / squareMillimetres * 1000 / squareMillimetres;
        }
    }
}

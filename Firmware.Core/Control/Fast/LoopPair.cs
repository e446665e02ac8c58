using Firmware.Core.Maths;
using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// A unit's coil and each neighbour's as the loops that they are. With x = (radius / gap)², their force is that of dipoles
    /// divided by 1 + 5x + 3x², to within 0.6 % at a gap of twice the radius, and 0.3 % from 2.3 radii up. Unlike coils count with
    /// the root mean square of their radii, which is right to the first order in x.
    /// </summary>
    public sealed class LoopPair
    {
        /// <summary>The same coils from afar.</summary>
        internal readonly DipolePair Dipoles;

        private const int Bits = 16;

        // By side, in nm, shifted up by Bits.
        private readonly long[] _radii = new long[2];

        /// <summary>For a unit whose neighbours are like itself.</summary>
        public LoopPair(UnitSettings settings)
            : this(new Fleet(settings), 0)
        {
        }

        public LoopPair(Fleet fleet, int place)
        {
            Dipoles = new DipolePair(fleet, place);
            long own = fleet.RadiusMicrometres(place);
            for (int side = 0; side < 2; side++)
            {
                long other = fleet.RadiusMicrometres(place + 2 * side - 1);
                _radii[side] = (IntegerMath.Sqrt((own * own + other * other) / 2) * 1000) << Bits;
            }
        }

        /// <summary>The same as the next, towards the right.</summary>
        public long NanonewtonsPerSquareAmp(long gapNanometres) => NanonewtonsPerSquareAmp(gapNanometres, Side.Right);

        /// <summary>The mean force between the unit's coil and a neighbour's, with amplitudes of 1 A; at least 1.</summary>
        public long NanonewtonsPerSquareAmp(long gapNanometres, Side side)
        {
            long ratio = _radii[(int)side] / gapNanometres;
            long square = (ratio * ratio) >> Bits;
            long divisor = (1L << Bits) + 5 * square + ((3 * square * square) >> Bits);
            return (Dipoles.NanonewtonsPerSquareAmp(gapNanometres, side) << Bits) / divisor + 1;
        }
    }
}

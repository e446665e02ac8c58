using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// Two equal coils as the loops that they are. With x = (radius / gap)², their force is that of dipoles divided by
    /// 1 + 5x + 3x², to within 0.6 % at a gap of twice the radius, and 0.3 % from 2.3 radii up.
    /// </summary>
    public sealed class LoopPair
    {
        private const int Bits = 16;

        private readonly DipolePair _dipoles;
        private readonly long _radiusNanometres;

        public LoopPair(UnitSettings settings)
        {
            _dipoles = new DipolePair(settings);
            _radiusNanometres = settings.CoilRadiusMicrometres * 1000L;
        }

        /// <summary>The mean force between two coils with amplitudes of 1 A; at least 1.</summary>
        public long NanonewtonsPerSquareAmp(long gapNanometres)
        {
            long ratio = (_radiusNanometres << Bits) / gapNanometres;
            long square = (ratio * ratio) >> Bits;
            long divisor = (1L << Bits) + 5 * square + ((3 * square * square) >> Bits);
            return (_dipoles.NanonewtonsPerSquareAmp(gapNanometres) << Bits) / divisor + 1;
        }
    }
}

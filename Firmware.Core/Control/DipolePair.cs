using Firmware.Core.Maths;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>Two equal coils as coaxial dipoles: the mean force is c₀·(N·A)²·I₁·I₂ / gap⁴, with c₀ = 3·10⁻⁷ N/A².</summary>
    public sealed class DipolePair
    {
        private const int RootBits = 16;
        private const long NanometresSquaredPerMillimetreSquared = 1_000_000_000_000;

        // c₀·(N·A)², in pN·m⁴/A².
        private readonly long _forceConstant;

        // µA per m² of squared gap and per square root of a demand in 10⁻¹⁵ m/s².
        private readonly long _rootGain;

        public DipolePair(UnitSettings settings)
        {
            long radius = settings.CoilRadiusMicrometres;
            long turnsAreaSquareMillimetres = radius * radius * settings.CoilTurns * 355 / 113 / 1_000_000;
            _forceConstant = turnsAreaSquareMillimetres * turnsAreaSquareMillimetres * 3 / 10_000_000;
            _rootGain = IntegerMath.Sqrt((((settings.MassGrams * 1_000_000L) << 20) / _forceConstant) << (2 * RootBits - 20));
        }

        /// <summary>Sets both ends' wanted amplitudes for a force per unit mass, in 10⁻¹⁵ m/s²; positive repels.</summary>
        public void Allocate(Link link, long gapNanometres, long demand)
        {
            long squareMillimetres = gapNanometres * gapNanometres / NanometresSquaredPerMillimetreSquared;
            long root = IntegerMath.Sqrt(demand < 0 ? -demand : demand);
            long size = ((root * _rootGain) >> RootBits) * squareMillimetres / 1_000_000;

            // Both ends work from the lower-numbered unit's point of view. Each from its own would reverse the force.
            int chosenSign = demand > 0 ? -link.FixedSign : link.FixedSign;
            link.WantedMicroamps = ((size * link.Share) >> Link.ShareBits) * (link.ChoosesSign ? chosenSign : link.FixedSign);
            link.NeighbourMicroamps =
                ((size * link.NeighbourShare) >> Link.ShareBits) * (link.ChoosesSign ? link.FixedSign : chosenSign);
        }

        /// <summary>The mean force between two coils with amplitudes of 1 A.</summary>
        public long NanonewtonsPerSquareAmp(long gapNanometres)
        {
            long squareMillimetres = gapNanometres * gapNanometres / NanometresSquaredPerMillimetreSquared;
            return _forceConstant * 1_000_000 / squareMillimetres * 1000 / squareMillimetres;
        }
    }
}

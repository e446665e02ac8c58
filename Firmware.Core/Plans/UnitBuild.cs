using Firmware.Core.Messages;
using Firmware.Core.Settings;

namespace Firmware.Core.Plans
{
    /// <summary>What a unit's neighbours must know of it. The ranges are those of <see cref="UnitSettings"/>.</summary>
    public sealed class UnitBuild
    {
        public int MassGrams;
        public int CoilTurns;
        public int CoilRadiusMicrometres;
        public int CurrentLimitMicroamps;

        public void Transfer(Wire wire)
        {
            MassGrams = wire.Unsigned16(MassGrams);
            CoilTurns = wire.Unsigned16(CoilTurns);
            CoilRadiusMicrometres = wire.Signed24(CoilRadiusMicrometres);
            CurrentLimitMicroamps = wire.Signed24(CurrentLimitMicroamps);
            wire.InRange &= MassGrams is >= UnitSettings.LeastMassGrams and <= UnitSettings.MostMassGrams
                && CoilTurns is >= UnitSettings.LeastTurns and <= UnitSettings.MostTurns
                && CoilRadiusMicrometres is >= UnitSettings.LeastRadiusMicrometres and <= UnitSettings.MostRadiusMicrometres
                && CurrentLimitMicroamps is >= UnitSettings.LeastLimitMicroamps and <= UnitSettings.MostLimitMicroamps;
        }
    }
}

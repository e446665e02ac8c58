using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>Makes a law's controller for one unit.</summary>
    public delegate Controller ControllerMaker(FlightPlan plan, UnitSettings settings);

    /// <summary>A row of the table in <see cref="Laws"/>.</summary>
    public sealed class Law
    {
        /// <summary>What a plan calls it on the air.</summary>
        public readonly ControlLaw Number;

        /// <summary>What experiments and --controller call it; null if they cannot choose it.</summary>
        public readonly string? Name;

        /// <summary>Whether it reads an experiment's [gains].</summary>
        public readonly bool UsesGains;

        public readonly ControllerMaker Create;

        public Law(ControlLaw number, string? name, bool usesGains, ControllerMaker create)
        {
            Number = number;
            Name = name;
            UsesGains = usesGains;
            Create = create;
        }
    }
}

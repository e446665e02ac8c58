using Firmware.Core.Control.Fast;
using Firmware.Core.Plans;

namespace Firmware.Core.Control
{
    /// <summary>The table of control laws, which the units and the ground station both follow.</summary>
    public static class Laws
    {
        /// <summary>Add a law at the end, with a number of its own. The table is made on demand, so it takes no heap in flight.</summary>
        public static Law[] All() => new Law[]
        {
            new(ControlLaw.Paper, "paper", usesGains: true, PaperController.Make),
            new(ControlLaw.OpenLoop, "open-loop", usesGains: false, PaperController.Make),
            new(ControlLaw.Fast, "fast", usesGains: false, FastController.Make),
            new(ControlLaw.Bench, null, usesGains: false, ToneController.Make),
            new(ControlLaw.Own, "own", usesGains: true, RadioLaw.Make),
        };

        /// <summary>Null if this firmware has no law of that number.</summary>
        public static Law? Find(ControlLaw number)
        {
            foreach (Law law in All())
            {
                if (law.Number == number)
                {
                    return law;
                }
            }

            return null;
        }
    }
}

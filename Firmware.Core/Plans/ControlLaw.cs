namespace Firmware.Core.Plans
{
    /// <summary>The number of a row in the table of laws. It needs a name here only if other code asks for that law.</summary>
    public enum ControlLaw
    {
        /// <summary>The plan's fixed amplitudes.</summary>
        OpenLoop = 0,

        /// <summary>The paper's spring, damper and windowed integrator.</summary>
        Paper = 1,

        /// <summary>One unit alone drives the plan's tones, without its range sensors.</summary>
        Bench = 2,

        /// <summary>Accelerates and brakes near the limit of the coils.</summary>
        Fast = 3,

        /// <summary>Forces that come by radio, from a law on the ground.</summary>
        Own = 4,
    }
}

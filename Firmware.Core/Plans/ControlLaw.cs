namespace Firmware.Core.Plans
{
    /// <summary>What sets a run's amplitudes.</summary>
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
    }
}

using Eas.Files;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Cli;

/// <summary>What every command does before it gives units an order: it checks the ground's radio, and says if the rig is virtual.</summary>
internal static class RadioCheck
{
    public const string VirtualLabel = "This is a virtual rig: everything below is simulated.";

    /// <exception cref="InputException">No radio answers, or it cannot work as it is set. Lesser faults are warnings.</exception>
    public static RunSource Run(RadioConnection radio, Terminal terminal)
    {
        RadioSettings ground = RadioQuery.Ground(radio);
        string[] problems = RadioRules.RequireUsable(ground, radio.Mode, radio.Baud);
        Array.ForEach(problems, problem => terminal.Error.WriteLine($"eas: warning: {problem}"));
        if (ground.IsVirtual)
        {
            terminal.Out.WriteLine(VirtualLabel);
        }

        return ground.IsVirtual ? RunSource.VirtualRig : RunSource.Hardware;
    }
}

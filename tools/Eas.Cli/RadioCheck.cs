using Eas.Files;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Cli;

/// <summary>What every command does before it gives units an order: it checks the radios, and says if the rig is virtual.</summary>
internal static class RadioCheck
{
    public const string VirtualLabel = "This is a virtual rig: everything below is simulated.";

    /// <exception cref="InputException">The ground's radio does not answer, or has the wrong firmware or API mode.</exception>
    /// <exception cref="RefusedException">The ground's radio or one of these units' is unfit in another way.</exception>
    public static RunSource Run(RadioConnection radio, IReadOnlyCollection<int> units, Terminal terminal)
    {
        (RunSource source, Outcome? refusal) = Judge(radio, units, terminal);
        return refusal is null ? source : throw RunEnding.Refused(refusal);
    }

    /// <summary>As <see cref="Run"/>, for a command that records its refusal. Lesser faults are warnings.</summary>
    public static (RunSource Source, Outcome? Refusal) Judge(RadioConnection radio, IReadOnlyCollection<int> units, Terminal terminal)
    {
        RadioSettings ground = RadioQuery.Ground(radio);
        RadioRules.RequireUsable(ground, radio.Mode, radio.Baud);
        if (ground.IsVirtual)
        {
            terminal.Out.WriteLine(VirtualLabel);
        }

        RunSource source = ground.IsVirtual ? RunSource.VirtualRig : RunSource.Hardware;
        if (radio.Busy() is { } busy)
        {
            return (source, busy);
        }

        RadioSurvey survey = terminal.UntilStopped(() => new RadioSurvey(radio.Link, ground, units, radio.Mode, radio.Baud, radio.Rig));
        foreach (string warning in survey.Warnings(units))
        {
            terminal.Error.WriteLine($"eas: warning: {warning}");
        }

        return (source, survey.Refusal(units));
    }
}

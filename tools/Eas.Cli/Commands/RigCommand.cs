using System.CommandLine;
using Eas.Experiments;
using Eas.Simulator;

namespace Eas.Cli.Commands;

internal static class RigCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "rig", "Serves virtual units in real time on a port, to rehearse without hardware. Prints the port's name first.\n"
            + "Example: eas rig paper-6 --fault sensor-frozen:2@15");
        var experimentOptions = new ExperimentOptions(command, takesLaw: false);
        var plantOptions = new PlantOptions(command);
        var tcp = new Option<bool>("--tcp") { Description = "Use a loopback TCP port, as on Windows, instead of a pseudo-terminal." };
        var radioSettings = new Option<string[]>("--radio-set")
        {
            Description = "Gives the ground's radio or a unit's a wrong setting, such as ground:AP=0 or 2:RR=3; repeatable.",
            HelpName = "RADIO:KEY=HEX",
        };
        var newRadios = new Option<bool>("--new-radios") { Description = "Start with radios in their factory state, for eas radio." };
        command.Add(tcp);
        command.Add(newRadios);
        command.Add(radioSettings);
        command.SetAction(parsed =>
        {
            Experiment experiment = experimentOptions.Read(parsed);
            var server = new RigServer(experiment, plantOptions.Read(parsed));
            if (parsed.GetValue(newRadios))
            {
                server.FitNewRadios();
            }

            Array.ForEach(parsed.GetValue(radioSettings) ?? [], text => RadioOverride.Apply(text, server.Rig));
            using IRigLine line = parsed.GetValue(tcp) || OperatingSystem.IsWindows() ? new LoopbackLine() : new PseudoTerminal();
            terminal.Out.WriteLine(line.Name);
            terminal.Out.Flush();
            ExperimentOptions.NameUnits(terminal.Error, experiment);
            terminal.Error.WriteLine(
                $"Virtual units {string.Join(", ", experiment.Units)} are on. In another terminal: eas status --port {line.Name}");
            terminal.Error.WriteLine($"{RigConsole.Help} {RigConsole.StartsHelp} {RigConsole.PlugHelp} Ctrl-C ends the rig.");
            new Thread(() => Converse(new RigConsole(server), terminal)) { IsBackground = true }.Start();
            server.Serve(line, terminal.Stop);
            return ExitCode.Success;
        });
        return command;
    }

    // The end of the input ends only the conversation: a rig that a script started has none.
    private static void Converse(RigConsole console, Terminal terminal)
    {
        while (terminal.ReadLine() is { } line)
        {
            terminal.Out.WriteLine(console.Answer(line));
            terminal.Out.Flush();
        }
    }
}

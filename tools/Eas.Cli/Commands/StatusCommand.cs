using System.CommandLine;
using Eas.Experiments;
using Eas.Ground;

namespace Eas.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "status", "Lists the ports; with --port, checks the units and their radios. No current flows.\n"
            + "Example: eas status paper-6 --port /dev/ttyUSB0");
        var name = new Argument<string>("experiment")
        {
            Description = "Also ask whether the units would arm for this TOML file or built-in name.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        command.Add(name);
        var portOptions = new PortOptions(command);
        command.SetAction(parsed =>
        {
            Experiment? experiment = parsed.GetValue(name) is { } given
                ? portOptions.Fit(parsed, ExperimentArgument.Read(given).OnTrack())
                : null;
            if (experiment is null && !portOptions.IsGiven(parsed))
            {
                return ListPorts(terminal);
            }

            using RadioConnection radio = portOptions.Open(parsed, experiment);
            return Survey(radio, experiment, terminal);
        });
        return command;
    }

    private static int ListPorts(Terminal terminal)
    {
        IReadOnlyList<string> ports = RadioPorts.Names();
        terminal.Out.WriteLine(ports.Count == 0
            ? "No serial ports. Plug the ground's radio in, or start a virtual one with eas rig paper-6."
            : string.Join($"{Environment.NewLine}  ", ["Serial ports:", .. ports]));
        terminal.Out.WriteLine("To see the units: eas status --port PORT");
        return ExitCode.Success;
    }

    private static int Survey(RadioConnection radio, Experiment? experiment, Terminal terminal)
    {
        terminal.Out.WriteLine($"Listening to rig {radio.Rig} on {radio.PortName} for a few seconds.");
        RadioSettings ground = RadioQuery.Ground(radio);
        if (radio.Busy() is { } busy)
        {
            throw RunEnding.Refused(busy);
        }

        RadioSurvey Radios(IReadOnlyCollection<int> expected) =>
            terminal.UntilStopped(() => new RadioSurvey(radio.Link, ground, expected, radio.Mode, radio.Baud, radio.Rig));

        // Through a wrongly set radio a plan fails slowly, and for reasons that blame the unit. So none is sent.
        RadioSurvey? radios = experiment is null ? null : Radios(experiment.Units);
        bool wronglySet = radios?.HasWrongSetting(experiment!.Units) ?? false;
        var units = new UnitSurvey(radio.Station, wronglySet ? null : experiment, terminal.Stop);
        if (terminal.Stop.IsCancellationRequested)
        {
            return ExitCode.RunFailed;
        }

        terminal.Print(wronglySet ? units.Table with { Notes = [] } : units.Table);
        int[] all = [.. units.Units.Union(experiment?.Units ?? [])];
        radios = radios is not null && all.Length == experiment!.Units.Count ? radios : Radios(all);
        terminal.Print(radios.Table);
        if (experiment is null)
        {
            return units.IsReachable(radios) ? ExitCode.Success : ExitCode.RunFailed;
        }

        bool ready = units.WouldArm(radios, experiment.Units);
        terminal.Out.WriteLine(ready ? $"The units would arm for {experiment.Name}." : $"The rig is not ready for {experiment.Name}.");
        return ready ? ExitCode.Success : ExitCode.RunFailed;
    }
}

using System.CommandLine;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Runs;
using Eas.SelfTest;

namespace Eas.Cli.Commands;

internal static class SelfTestCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "selftest", "Checks a rig before its first flight: boards, radios, sensors, and each link's force by a short push and pull.\n"
            + "Example: eas selftest paper-6 --port /dev/ttyUSB0");
        var name = new Argument<string>("experiment")
        {
            Description = "A TOML file or a built-in name. It gives the units, their order, their tones and the current limit.",
        };
        command.Add(name);
        var portOptions = new PortOptions(command);
        var output = new Option<string>("--out")
        {
            Description = "A folder for selftest.txt and selftest.json. Default: a new one under runs.",
            HelpName = "DIR",
        };
        var yes = new Option<bool>("--yes") { Description = "Do not ask before current flows." };
        command.Add(output);
        command.Add(yes);
        command.SetAction(parsed =>
        {
            Experiment experiment = portOptions.Fit(parsed, ExperimentArgument.Read(parsed.GetRequiredValue(name)).OnTrack());
            var folder = new SelfTestFolder(parsed.GetValue(output));
            using RadioConnection radio = portOptions.Open(parsed, experiment);
            if (!parsed.GetValue(yes) && !terminal.CanAsk)
            {
                throw new InputException("There is no terminal at which to ask before current flows. Add --yes if the track is clear.");
            }

            terminal.Out.WriteLine("Checking the radios and the units. Leave the gliders at rest, with the air on.");
            RadioSettings ground = RadioQuery.Ground(radio);
            RadioRules.RequireUsable(ground, radio.Mode, radio.Baud);
            if (radio.Busy() is { } busy)
            {
                throw RunEnding.Refused(busy);
            }

            folder.Create();
            RadioSurvey radios = terminal.UntilStopped(
                () => new RadioSurvey(radio.Link, ground, experiment.Units, radio.Mode, radio.Baud, radio.Rig));
            bool MayPush(string current)
            {
                terminal.Out.WriteLine(current);
                return parsed.GetValue(yes) || terminal.Confirm("Push and pull?");
            }

            SelfTestResult result = new SelfTestRun(radio.NewSession(), experiment)
                .Run(ground.IsVirtual ? RunSource.VirtualRig : RunSource.Hardware, radios, MayPush, terminal.Stop);
            terminal.Out.WriteLine();
            terminal.Out.Write(SelfTestText.Of(result));
            folder.Write(result);
            terminal.Out.WriteLine($"Saved in {folder.Path}");
            return result.Passed ? ExitCode.Success : ExitCode.RunFailed;
        });
        return command;
    }
}

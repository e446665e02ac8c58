using System.CommandLine;
using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Firmware.Core.Radio;

namespace Eas.Cli.Commands;

/// <summary>The options that say how to reach a rig.</summary>
internal sealed class PortOptions
{
    private readonly Option<string> port = new("--port")
    {
        Description = "The ground radio's port, such as COM5 or /dev/ttyUSB0, or the one that eas rig prints.",
        HelpName = "P",
    };

    private readonly Option<string> rig = Number("--rig", "The rig's number, as in its units' files.", "N", "1");
    private readonly Option<string> api = Number("--api", "The ground radio's AP setting.", "1|2", "2");
    private readonly Option<string> baud = Number("--baud", "The ground radio's serial rate.", "RATE", "115200");

    public PortOptions(Command command)
    {
        foreach (Option option in new[] { port, rig, api, baud })
        {
            command.Add(option);
        }
    }

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(port) is not null;

    /// <summary>The experiment as these radios will carry it: <c>--baud</c>, if it is given, replaces its <c>radio_baud</c>.</summary>
    /// <exception cref="InputException">No units could fly it.</exception>
    public Experiment Fit(ParseResult parsed, Experiment experiment)
    {
        int rate = parsed.GetResult(baud) is { Implicit: false }
            ? Read(parsed, baud, (int)HardwareRanges.RadioBaud.Min, (int)HardwareRanges.RadioBaud.Max)
            : experiment.Hardware.RadioBaud;
        Experiment fitted = experiment with { Hardware = experiment.Hardware with { RadioBaud = rate } };
        PlanLimits.RequireTiming(fitted);
        return fitted;
    }

    /// <param name="experiment">Gives the serial rate, if it is known already.</param>
    /// <exception cref="InputException">An option is missing or wrong, or the port cannot be opened.</exception>
    public RadioConnection Open(ParseResult parsed, Experiment? experiment = null) => new(
        parsed.GetValue(port) is { Length: > 0 } name
            ? name
            : throw new InputException(
                "--port: name the ground radio's port. eas status lists the ports, and eas rig makes a virtual one."),
        experiment?.Hardware.RadioBaud ?? Read(parsed, baud, 1200, 921_600),
        (ApiMode)Read(parsed, api, 1, 2),
        Read(parsed, rig, 1, 255));

    private static Option<string> Number(string name, string description, string helpName, string usual) =>
        new(name) { Description = description, HelpName = helpName, DefaultValueFactory = _ => usual };

    private static int Read(ParseResult parsed, Option<string> option, int least, int most) =>
        WholeOption.Read(option.Name, parsed.GetValue(option), least, most);
}

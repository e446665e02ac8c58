using System.CommandLine;
using System.Globalization;
using Eas.Files;
using Eas.Flash;
using Eas.Ground;

namespace Eas.Cli.Commands;

internal sealed class RadioCommand
{
    private readonly Argument<string> radio = new("radio")
    {
        Description = "ground, or a unit: a number or name from boards/, or the path of its TOML file.",
    };

    private readonly Option<string> port = new("--port")
    {
        Description = "The USB adapter's port, such as COM5 or /dev/ttyUSB0, or the one that eas rig prints.",
        HelpName = "P",
        Required = true,
    };

    private readonly Option<string> like = Text("--like", "UNIT", "For the ground: the unit whose file it follows. Default: 1.");
    private readonly Option<string> channel = Text("--channel", "HEX", "The rig's channel (CH), from B to 1A. Default: C.");
    private readonly Option<string> network = Text("--network", "HEX", "The rig's network (ID). Default: 3332 for rig 1, 3333 for 2, ...");
    private readonly Option<string> keyFile = Text("--key-file", "FILE", "Encrypt with the AES key in this file. Default: no encryption.");
    private readonly Option<bool> newKey = new("--new-key") { Description = "First make the key file, with a random key." };
    private readonly Option<bool> check = new("--check") { Description = "Only read the radio, and name what differs." };

    public static Command Create(Terminal terminal)
    {
        var options = new RadioCommand();
        var command = new Command(
            "radio", "Sets up the XBee on a USB adapter for the ground or a unit, and reads it back. All its old settings are replaced.\n"
            + "Example: eas radio 1 --port /dev/ttyUSB0")
        {
            options.radio, options.port, options.like, options.channel, options.network, options.keyFile, options.newKey, options.check,
        };
        command.SetAction(parsed =>
        {
            try
            {
                return options.Run(parsed, terminal);
            }
            catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
            {
                throw new InputException(RadioKey.Hide(FullDisk.Explain(error) ?? error.Message));
            }
        });
        return command;
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static int? Hex(ParseResult parsed, Option<string> option, int least, int most) => parsed.GetValue(option) switch
    {
        null => null,
        var text when int.TryParse(text.Replace("0x", "", StringComparison.OrdinalIgnoreCase), NumberStyles.HexNumber, null, out int value)
            && value >= least && value <= most => value,
        var text => throw new InputException($"{option.Name}: must be hexadecimal, from {least:X} to {most:X}, not \"{text}\"."),
    };

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string who = parsed.GetRequiredValue(radio);
        bool ground = who.Equals("ground", StringComparison.OrdinalIgnoreCase);
        if (!ground && parsed.GetValue(like) is not null)
        {
            throw new InputException("--like is for the ground's radio. A unit's follows its own file.");
        }

        var source = UnitSource.Find(ground ? parsed.GetValue(like) ?? "1" : who, Environment.CurrentDirectory);
        var target = RadioTarget.For(
            source.Unit, ground, Hex(parsed, channel, RadioTarget.LowestChannel, RadioTarget.HighestChannel),
            Hex(parsed, network, 0, RadioTarget.HighestNetwork));
        using LivePort adapter = RadioPorts.Open(parsed.GetRequiredValue(port), SerialRates.Factory);
        target = target with { Key = ReadKey(parsed, terminal) };
        terminal.Out.WriteLine($"Settings follow {source.UnitFile} and {source.BoardFile}.");
        terminal.Out.WriteLine($"Looking for the radio on {adapter.Name}. That can take half a minute.");
        var setup = new RadioSetup(adapter, adapter.Name, target, terminal.Stop);
        terminal.Out.WriteLine($"Found at {setup.FoundBaud} baud: {(setup.Found.IsVirtual ? "virtual " : "")}{setup.Found.Module}.");
        if (!parsed.GetValue(check))
        {
            setup.Write();
        }

        terminal.Print(setup.Table);
        if (setup.Differences.Count > 0)
        {
            throw new RefusedException(setup.Written is null
                ? "the radio is not set up. Give the same command without --check."
                : "the radio did not keep its settings. Try again, or try another module.");
        }

        terminal.Out.WriteLine($"{setup.Found.Owner} is set up for rig {source.Unit.Rig}.");
        terminal.Out.WriteLine(target.Key is null
            ? $"Encryption is {(setup.Found["EE"] == 1 ? "now off, though it was on. Give --key-file to keep it" : "off")}."
            : "Encryption is on. No radio tells its key, so only eas status can show that all have the same.\n"
                + "The key keeps radios without it from reading the traffic or making up orders. It does not stop jamming, replayed or "
                + "altered packets, or anyone who holds the key file or one of the radios.");
        return ExitCode.Success;
    }

    private RadioKey? ReadKey(ParseResult parsed, Terminal terminal)
    {
        string? path = parsed.GetValue(keyFile);
        if (parsed.GetValue(newKey))
        {
            RadioKey made = path is null || parsed.GetValue(check)
                ? throw new InputException("--new-key needs --key-file, and does not go with --check.")
                : RadioKey.Create(path);
            terminal.Out.WriteLine($"A new key is in {path}. From now on give that file without --new-key.");
            return made;
        }

        RadioKey? key = path is null ? null : RadioKey.Load(path);
        if (path is not null && RadioKey.IsExposed(path))
        {
            terminal.Error.WriteLine("eas: warning: other users may read the key file. chmod 600 cures that.");
        }

        return key;
    }
}

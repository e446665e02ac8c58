using System.CommandLine;
using System.Globalization;
using Eas.Bench;
using Eas.Bench.Analysis;
using Eas.Bench.Output;
using Eas.Bench.Scopes;
using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Flash;
using Eas.Ground;
using Eas.Runs;

namespace Eas.Cli.Commands;

internal sealed class BenchCommand
{
    // The ADC gives 120 samples a second; this many bring its noise well under the limits at 1 A.
    private const double UsualDurationS = 60;

    private readonly Argument<string?> file = new("export")
    {
        Description = "An oscilloscope's CSV file.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> tones = new("--tone")
    {
        Description = "A commanded tone and its peak current; repeatable.",
        HelpName = "HZ:AMPS",
    };

    private readonly Option<string> shape = ToneOption.Create();
    private readonly Option<string> unit = Text("--unit", "N|FILE", "The unit: its number, or its TOML file.");
    private readonly Option<string> channel = Text("--channel", "CH", "The export's channel with the current.");
    private readonly Option<string> reference = Text("--reference", "CH", "The export's channel with the amplifier's command voltage.");
    private readonly Option<string> scale = Text("--probe-scale", "A/V", "Amps per volt of the probe or shunt; negative if reversed.");
    private readonly Option<string> zero = Text("--probe-zero", "V", "What the channel reads without current. Default: 0.");
    private readonly Option<string> rate = Text("--sample-rate", "HZ", "Samples a second, for an export that does not give its times.");
    private readonly Option<string> channelUnit = Text("--channel-unit", "UNIT", "V, mV, A or mA, where the export leaves that in doubt.");
    private readonly Option<string> output = Text("--out", "DIR", "The folder for the results. Default: a new one under runs.");
    private readonly Option<string> duration = Text("--duration", "S", $"How long the unit drives. Default: {UsualDurationS}.");
    private readonly Option<bool> yes = new("--yes") { Description = "Drive without asking." };
    private readonly PortOptions port;
    private readonly Command command;
    private readonly Terminal terminal;

    private BenchCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command = new Command("bench", "Tests an amplifier: gain, offset, phase, distortion and cross-harmonics of its current.\n"
            + "Example: eas bench --port COM5 --unit 2 --tone 20:1.0\n"
            + "Example: eas bench scope.csv --tone 20:1.0 --channel 1 --probe-scale 10 --reference 2")
        {
            file, tones, shape, unit, channel, reference, scale, zero, rate, channelUnit, output, duration, yes,
        };
        port = new PortOptions(command);
        command.SetAction(parsed => port.IsGiven(parsed) ? Drive(parsed) : Analyse(parsed));
    }

    public static Command Create(Terminal terminal) => new BenchCommand(terminal).command;

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static double? Number(ParseResult parsed, Option<string> option, NumberRange range) => parsed.GetValue(option) switch
    {
        null => null,
        string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && range.Contains(value) => value,
        string text => throw new InputException($"{option.Name}: must be a number from {range}, with a decimal point, not \"{text}\"."),
    };

    private bool IsFlat(ParseResult parsed) => ToneOption.Read(parsed, shape) == Tones.Flat;

    private UnitDescription Described(string name)
    {
        var source = UnitSource.Find(name, Environment.CurrentDirectory);
        terminal.Out.WriteLine($"Unit {source.Unit.Number}: {source.UnitFile}");
        return source.Unit;
    }

    private int Drive(ParseResult parsed)
    {
        if (parsed.GetValue(file) is not null
            || new[] { channel, reference, scale, zero, rate, channelUnit }.Any(option => parsed.GetValue(option) is not null))
        {
            throw new InputException("--port drives a unit. Analyse an export, with its channels and probe, in a second command.");
        }

        IReadOnlyList<Tone> commanded = Tone.Parse(parsed.GetValue(tones) ?? []);
        string name = parsed.GetValue(unit) ?? throw new InputException("--unit: say which unit is to drive. eas status lists them.");

        // A number says nothing about the file that the unit was flashed from, so only a file gives its amps per volt.
        UnitDescription? described = int.TryParse(name, CultureInfo.InvariantCulture, out int number) ? null : Described(name);
        number = described?.Number ?? number;
        double durationS = Number(parsed, duration, BenchRun.DurationsS) ?? UsualDurationS;
        UnitDrive.Check(number, commanded, durationS);
        bool flat = IsFlat(parsed);
        if (flat)
        {
            FlatTones.RequireApart(commanded);
        }

        var folder = new BenchFolder(parsed.GetValue(output));

        using RadioConnection radio = port.Open(parsed);
        Origin origin = RadioCheck.Run(radio, [number], terminal) == RunSource.VirtualRig ? Origin.Simulated : Origin.Hardware;
        string what = string.Join(
            " and ", commanded.Select(tone => FormattableString.Invariant($"{tone.AmplitudeA} A at {tone.FrequencyHz} Hz")));
        what += flat ? " with flat tops" : "";
        terminal.Out.WriteLine(FormattableString.Invariant(
            $"{(origin == Origin.Simulated ? "Virtual unit" : "Unit")} {number} will drive {what} for {durationS} s. Ctrl-C stops it."));
        if (!parsed.GetValue(yes) && !terminal.Confirm("Is it off the track and clear of other coils and loose steel?"))
        {
            terminal.Error.WriteLine("eas: not confirmed, so nothing was driven. Answer y, or give --yes.");
            return ExitCode.RunFailed;
        }

        UnitDrive drive = terminal.WithProgress("Driving", progress => flat
            ? UnitDrive.RunFlat(radio.NewSession(), number, commanded, durationS, origin, progress, terminal.Stop)
            : UnitDrive.Run(radio.NewSession(), number, commanded, durationS, origin, progress, terminal.Stop));
        return Conclude(drive, folder, described?.AmpsPerVolt);
    }

    private int Conclude(UnitDrive drive, BenchFolder folder, double? settingAmpsPerVolt)
    {
        void KeepSamples() =>
            terminal.Out.WriteLine(drive.Samples.Count > 0 ? $"Samples: {folder.WriteSamples(drive.Samples)}" : "No samples.");

        if (drive.Outcome.Status != RunStatus.Completed)
        {
            terminal.Error.WriteLine($"eas: no verdict ({drive.Outcome.Reason}). {drive.Outcome.Message}");
            KeepSamples();
            return ExitCode.RunFailed;
        }

        if (drive.Samples.Count == 0)
        {
            terminal.Out.WriteLine(string.Join(
                ' ', [.. drive.Samples.Notes, "The unit sent no samples of a current sensor. Export the scope's capture, then:"]));
            terminal.Out.WriteLine($"  eas bench scope.csv {string.Join(' ', drive.Tones.Select(tone => $"--tone {tone}"))} "
                + (drive.Tones[0].Top is null ? "" : "--tones flat --unit UNIT_FILE ")
                + "--channel 1 --probe-scale AMPS_PER_VOLT");
            return ExitCode.Success;
        }

        try
        {
            return Finish(BenchAnalysis.Run(drive.Samples, drive.Tones, settingAmpsPerVolt), folder);
        }
        catch (InputException)
        {
            KeepSamples();
            throw;
        }
    }

    private int Analyse(ParseResult parsed)
    {
        string path = parsed.GetValue(file) ?? throw new InputException("Name an oscilloscope's CSV file, or drive a unit with --port.");
        if (parsed.GetValue(duration) is not null)
        {
            throw new InputException("--duration: is for driving a unit with --port. In an export the drive is found by itself.");
        }

        IReadOnlyList<Tone> commanded = Tone.Parse(parsed.GetValue(tones) ?? []);
        UnitDescription? described = parsed.GetValue(unit) is { } name ? Described(name) : null;
        double? setting = described?.AmpsPerVolt;
        if (IsFlat(parsed))
        {
            commanded = FlatTones.Of(commanded, described ?? UnitCatalog.Shipped(1));
            if (described is null)
            {
                terminal.Out.WriteLine("The flat tops are taken to be those of a shipped unit. For another, give its file with --unit.");
            }
        }

        var probe = new ProbeSettings
        {
            Channel = parsed.GetValue(channel),
            Reference = parsed.GetValue(reference),
            AmpsPerVolt = Number(parsed, scale, new NumberRange(-10_000, 10_000, "A/V")),
            Zero = Number(parsed, zero, new NumberRange(-100, 100, "V")) ?? 0,
            SampleRateHz = Number(parsed, rate, new NumberRange(1, 1e10, "Hz")),
            ChannelUnit = parsed.GetValue(channelUnit),
        };
        if (probe.AmpsPerVolt == 0)
        {
            throw new InputException("--probe-scale: cannot be 0. It is 10 for a 100 mV/A probe.");
        }

        var folder = new BenchFolder(parsed.GetValue(output));
        using Recording capture = terminal.UntilStopped("Reading", progress => ScopeFile.Open(path, probe, progress));
        return Finish(terminal.UntilStopped("Analysing", _ => BenchAnalysis.Run(capture, commanded, setting)), folder);
    }

    private int Finish(Findings result, BenchFolder folder)
    {
        terminal.Print(BenchText.Tones(result));
        terminal.Print(BenchText.Checks(result));
        terminal.Out.WriteLine(BenchText.Headline(result));
        foreach ((_, string checks, string text) in BenchText.Advice(result))
        {
            terminal.Out.WriteLine($"- {checks}: {text}");
        }

        terminal.Out.WriteLine($"Report: {folder.Write(result)}");
        return result.Verdict == Verdict.Pass ? ExitCode.Success : ExitCode.RunFailed;
    }
}

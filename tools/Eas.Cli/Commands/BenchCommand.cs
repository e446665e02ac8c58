using System.CommandLine;
using System.Globalization;
using Eas.Bench;
using Eas.Bench.Analysis;
using Eas.Bench.Output;
using Eas.Bench.Scopes;
using Eas.Boards;
using Eas.Files;

namespace Eas.Cli.Commands;

internal sealed class BenchCommand
{
    private readonly Argument<string?> file = new("export") { Description = "An oscilloscope's CSV file.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string[]> tones = new("--tone") { Description = "A commanded tone and its peak current; repeatable.", HelpName = "HZ:AMPS" };
    private readonly Option<string> unit = Text("--unit", "N|FILE", "The unit: its number, or its TOML file.");
    private readonly Option<string> channel = Text("--channel", "CH", "The export's channel with the current.");
    private readonly Option<string> reference = Text("--reference", "CH", "The export's channel with the amplifier's command voltage.");
    private readonly Option<string> scale = Text("--probe-scale", "A/V", "Amps per volt of the probe or shunt; negative if reversed.");
    private readonly Option<string> zero = Text("--probe-zero", "V", "What the channel reads without current. Default: 0.");
    private readonly Option<string> output = Text("--out", "DIR", "The folder for the results. Default: a new one under runs.");
    private readonly Command command;
    private readonly Terminal terminal;

    private BenchCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command = new Command("bench", "Tests an amplifier: gain, offset, phase, distortion and cross-harmonics of its current.\n"
            + "Example: eas bench scope.csv --tone 20:1.0 --channel 1 --probe-scale 10 --reference 2")
        {
            file, tones, unit, channel, reference, scale, zero, output,
        };
        command.SetAction(Analyse);
    }

    public static Command Create(Terminal terminal) => new BenchCommand(terminal).command;

    private static Option<string> Text(string name, string helpName, string description) => new(name) { Description = description, HelpName = helpName };

    private static double? Number(ParseResult parsed, Option<string> option, NumberRange range) => parsed.GetValue(option) switch
    {
        null => null,
        string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && range.Contains(value) => value,
        string text => throw new InputException($"{option.Name}: must be a number from {range}, with a decimal point, not \"{text}\"."),
    };

    private int Analyse(ParseResult parsed)
    {
        string path = parsed.GetValue(file) ?? throw new InputException("Name an oscilloscope's CSV file. See eas bench --help.");
        IReadOnlyList<Tone> commanded = Tone.Parse(parsed.GetValue(tones) ?? []);
        double? setting = parsed.GetValue(unit) is { } name ? UnitCatalog.Load(name).AmpsPerVolt : null;
        var probe = new ProbeSettings
        {
            Channel = parsed.GetValue(channel),
            Reference = parsed.GetValue(reference),
            AmpsPerVolt = Number(parsed, scale, new NumberRange(-10_000, 10_000, "A/V")),
            Zero = Number(parsed, zero, new NumberRange(-100, 100, "V")) ?? 0,
        };
        if (probe.AmpsPerVolt == 0)
        {
            throw new InputException("--probe-scale: cannot be 0. It is 10 for a 100 mV/A probe.");
        }

        var folder = new BenchFolder(parsed.GetValue(output));
        Findings result = terminal.WithProgress("Reading and analysing", progress =>
        {
            Waveform capture = ScopeFile.Read(path, probe);
            progress(0.8);
            return BenchAnalysis.Run(capture, commanded, setting);
        });
        return Finish(result, folder);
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

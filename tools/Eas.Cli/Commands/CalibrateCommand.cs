using System.CommandLine;
using Eas.Files;
using Eas.Ground;
using Firmware.Core.Messages;
using Firmware.Core.Settings;

namespace Eas.Cli.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var unit = new Option<string>("--unit") { Description = "The unit's number.", HelpName = "N", Required = true };
        var side = new Option<string>("--side") { Description = "Which of its sensors.", HelpName = "left|right", Required = true };
        var gap = new Option<string[]>("--gap")
        {
            Description = "A known gap between coil centres, 0.3 to 0.6 m. Repeat it for more. Default: ask for each.",
            HelpName = "M",
        };
        var readings = new Option<string>("--readings") { Description = "Per gap.", HelpName = "N", DefaultValueFactory = _ => "1000" };
        var dryRun = new Option<bool>("--dry-run") { Description = "Measure and fit, but store nothing." };
        var command = new Command(
            "calibrate",
            "Fits a range sensor's offset and slope at known gaps, and stores them on the unit.\n"
            + "Example: eas calibrate --port COM5 --unit 1 --side right") { unit, side, gap, readings, dryRun };
        var portOptions = new PortOptions(command);
        command.SetAction(parsed =>
        {
            int Whole(Option<string> option, NumberRange range) =>
                WholeOption.Read(option.Name, parsed.GetValue(option), (int)range.Min, (int)range.Max);

            int number = Whole(unit, new(1, Protocol.MostUnits));
            var guide = new CalibrationGuide(terminal, number, ReadSide(parsed.GetValue(side)))
            {
                GapsM = ReadGaps(parsed.GetValue(gap) ?? []),
                Readings = Whole(readings, CalibrationSession.ReadingCounts),
                DryRun = parsed.GetValue(dryRun),
            };
            using RadioConnection radio = portOptions.Open(parsed);
            RadioCheck.Run(radio, [number], terminal);
            return guide.Run(radio.Station);
        });
        return command;
    }

    private static Side ReadSide(string? text) => text?.ToUpperInvariant() switch
    {
        "LEFT" => Side.Left,
        "RIGHT" => Side.Right,
        _ => throw new InputException($"--side: must be left or right, not \"{text}\"."),
    };

    private static double[] ReadGaps(string[] texts) => texts.Length > CalibrationGuide.MostGaps
        ? throw new InputException($"--gap: give at most {CalibrationGuide.MostGaps}, not {texts.Length}.")
        : [.. texts.Select(text => CalibrationGuide.ParseGap(text)
            ?? throw new InputException($"--gap: {CalibrationGuide.NotAGap(text)}"))];
}

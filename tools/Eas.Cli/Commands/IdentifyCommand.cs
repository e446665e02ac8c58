using System.CommandLine;
using Eas.Analysis;
using Eas.Files;
using Eas.Runs;

namespace Eas.Cli.Commands;

internal static class IdentifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("run") { Description = "A run's folder." };
        var output = new Option<string>("--out")
        {
            Description = $"A new file for the model. Default: {IdentificationText.DefaultFile} in the run's folder.",
            HelpName = "FILE",
        };
        var units = new Option<string[]>("--unit")
        {
            Description = "A unit's file, in place of the run's own record of it; repeatable.",
            HelpName = "FILE",
        };
        var command = new Command(
            "identify",
            "Fits force scale, viscous and dry friction, tilt and sensor noise to a run's telemetry, and writes them for --model."
            + "\nExample: eas identify runs/first --out track.toml") { directory, output, units };
        command.SetAction(parsed => Run(
            RunFolder.Open(parsed.GetRequiredValue(directory)), parsed.GetValue(output), parsed.GetValue(units) ?? [], terminal));
        return command;
    }

    private static void Run(RunFolder folder, string? output, string[] unitFiles, Terminal terminal)
    {
        string path = output ?? folder.PathOf(IdentificationText.DefaultFile);
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("--out: the file's name is empty.");
        }

        Identification found = terminal.UntilStopped("Fitting", progress => new Identification(folder, unitFiles, progress));
        terminal.Print(IdentificationText.Table(found));
        if (IdentificationText.File(found) is not { } text)
        {
            terminal.Out.WriteLine("Nothing is known, so no model is written.");
            return;
        }

        IdentificationText.Save(path, text);
        terminal.Out.WriteLine($"Model: {path}");
        terminal.Out.WriteLine("Give it to eas sim or eas run with --model.");
    }
}

using System.CommandLine;
using Eas.Analysis;
using Eas.Runs;

namespace Eas.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("dir") { Description = "A run's folder." };
        var output = new Option<string>("--out")
        {
            Description = $"Default: {ULogExport.DefaultFile} in the run's folder.",
            HelpName = "FILE",
        };
        var command = new Command("export", "Writes a run as a ULog file, with a series per link for PlotJuggler.\n"
            + "Example: eas export runs/first")
        {
            directory,
            output,
        };
        command.SetAction(parsed =>
        {
            RunFolder folder = RunFolder.Open(parsed.GetRequiredValue(directory));
            string path = terminal.UntilStopped("Exporting", progress => ULogExport.Write(folder, parsed.GetValue(output), progress));
            terminal.Out.WriteLine($"ULog: {path}");
        });
        return command;
    }
}

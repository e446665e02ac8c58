using System.CommandLine;
using Eas.Files;
using Eas.Reports;
using Eas.Simulator;

namespace Eas.Cli.Commands;

internal static class CompareCommand
{
    internal const int DefaultSeeds = 20;
    private const int MostSeeds = 1000;

    public static Command Create(Terminal terminal)
    {
        var seeds = new Option<string>("--seeds") { Description = $"Runs behind each median. Default: {DefaultSeeds}.", HelpName = "N" };
        var plot = new Option<string>("--plot") { Description = "Also draw the settling times, as an SVG file.", HelpName = "FILE" };
        var command = new Command(
            "compare",
            "Simulates experiments 3 to 8 with both controllers and both shapes of tone, beside the paper's hardware and the limits.\n"
            + "Example: eas compare --seeds 5 --plot comparison.svg")
        {
            seeds,
            plot,
        };
        command.SetAction(parsed => Run(ReadSeeds(parsed.GetValue(seeds)), parsed.GetValue(plot), terminal));
        return command;
    }

    internal static int ReadSeeds(string? text) => WholeOption.Read("--seeds", text, MostSeeds) ?? DefaultSeeds;

    private static int Run(int seeds, string? plot, Terminal terminal)
    {
        if (plot is not null && !plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"--plot: the file's name must end in .svg, unlike \"{plot}\".");
        }

        terminal.Out.WriteLine("Simulating experiments 3 to 8 with both controllers, and the fast one with flat tops too.");
        ControllerComparison comparison;
        try
        {
            comparison = terminal.WithProgress("Flying", progress => ControllerComparison.Fly(seeds, progress, terminal.Stop));
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("eas: stopped before the comparison was complete. Fewer --seeds take less time.");
            return ExitCode.RunFailed;
        }

        terminal.Print(comparison.Settling());
        terminal.Print(comparison.Quality());
        if (plot is not null)
        {
            OutputFile.Replace(plot, draft => File.WriteAllText(draft, ComparisonPlot.Draw(comparison)));
            terminal.Out.WriteLine($"Plot: {plot}");
        }

        return ExitCode.Success;
    }
}

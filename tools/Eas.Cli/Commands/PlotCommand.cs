using System.CommandLine;
using System.Globalization;
using Eas.Files;
using Eas.Reports.Print;
using Eas.Sweeps;

namespace Eas.Cli.Commands;

internal static class PlotCommand
{
    private static readonly NumberRange Times = new(0, 1e6, "s");

    public static Command Create(Terminal terminal)
    {
        static Option<T> Named<T>(string name, string value, string description) =>
            new(name) { HelpName = value, Description = description };

        var directories = new Argument<string[]>("dir")
        {
            Description = "The folder of a run, a sweep or a series of trials, or several of one kind to set together.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> output = Named<string>("--out", "FILE", "The figure: a .pdf, .svg or .png file.");
        output.Required = true;
        Option<string> panels = Named<string>("--panels", "A,B", "Of a run: range, gap, rate, current, force, error, law:NAME. "
            + "force is model-force for one run, and coil-force for several. "
            + "Of a sweep: settling, max-error, mean-error, variance, final-gap. Default: the paper's.");
        Option<string> links = Named<string>("--links", "1-2,2-1", "A column for each: the unit that logged it, then its neighbour.");
        Option<string> from = Named<string>("--from", "S", "The first second to show.");
        Option<string> to = Named<string>("--to", "S", "The last second to show.");
        Option<string> width = Named<string>("--width", "MM", $"The figure's width in millimetres. Default: {PlotRequest.DefaultWidthMm}.");
        Option<string[]> labels = Named<string[]>("--label", "TEXT", "A folder's name in the legend. Give it once for each folder.");
        Option<string> title = Named<string>("--title", "TEXT", "A line above the figure.");
        var command = new Command("plot", "Draws a run, an overlay of runs or a sweep as a figure for a paper."
            + "\nExample: eas plot runs/lab runs/simulated --panels gap,force --to 60 --out figure.pdf")
        {
            directories, output, panels, links, from, to, width, labels, title,
        };
        command.SetAction(parsed =>
        {
            string[] List(Option<string> option) => parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
            double? Number(Option<string> option, NumberRange range) => parsed.GetValue(option) is not { } text ? null
                : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    && range.Contains(number) ? number
                : throw new InputException($"{option.Name}: must be a number from {range}, not \"{text}\".");

            var request = new PlotRequest(parsed.GetRequiredValue(directories))
            {
                Panels = List(panels),
                Links = List(links),
                Labels = parsed.GetValue(labels) ?? [],
                Title = parsed.GetValue(title),
                FromS = Number(from, Times),
                ToS = Number(to, Times),
                WidthMm = Number(width, PlotRequest.WidthsMm) ?? PlotRequest.DefaultWidthMm,
            };
            string path = parsed.GetRequiredValue(output);
            Action<PlotRequest, string> write = request.Directories.Any(SweepResult.IsIn) ? SweepPlot.Write : RunPlot.Write;
            terminal.Out.WriteLine(terminal.UntilStopped("Drawing", _ =>
            {
                write(request, path);
                return $"Figure: {path}";
            }));
            RunEnding.Recall(request.Directories, terminal);
        });
        return command;
    }
}

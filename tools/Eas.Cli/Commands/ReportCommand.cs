using System.CommandLine;
using Eas.Files;
using Eas.Reports;
using Eas.Runs;
using Eas.Space;
using Eas.Sweeps;

namespace Eas.Cli.Commands;

internal static class ReportCommand
{
    // Any other folder goes to a run's report, which says what the folder holds if that is not a run.
    private static readonly Dictionary<FolderKind, Func<string, string>> Writers = new()
    {
        [FolderKind.Sweep] = Sweep.WriteReport,
        [FolderKind.Series] = Series.WriteReport,
        [FolderKind.Formation] = FormationReport.Write,
    };

    public static Command Create(Terminal terminal)
    {
        var directories = new Argument<string[]>("dir")
        {
            Description = "The folder of a run, a sweep or a series of trials. Or several runs, or several sweeps and series, to compare.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = new Option<string>("--out")
        {
            Description = $"The overlay's page. Default: {Comparison.DefaultFile} in the first folder.",
            HelpName = "FILE",
        };
        var command = new Command("report", "Rebuilds a run's report.html, also for a run that was cut short, or overlays runs."
            + "\nExample: eas report runs/lab runs/simulated") { directories, output };
        command.SetAction(parsed =>
        {
            string[] folders = parsed.GetRequiredValue(directories);
            string page = terminal.UntilStopped("Reading", _ => (folders, parsed.GetValue(output)) switch
            {
                ([string only], null) => Writers.GetValueOrDefault(FolderKind.Of(only) ?? FolderKind.Run, Report.Write)(only),
                ([_], _) => throw new InputException(
                    "--out: is for an overlay of several runs. A run's own report stays in its folder."),
                var (several, path) when several.Any(SweepResult.IsIn) => SweepComparison.Write(several, path),
                var (several, path) => Comparison.Write(several, path),
            });
            RunEnding.Recall(folders, terminal);
            terminal.Out.WriteLine($"Report: {page}");
        });
        return command;
    }
}

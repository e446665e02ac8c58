using System.CommandLine;
using Eas.Reports;

namespace Eas.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("dir") { Description = "A run's folder." };
        var command = new Command("report", "Rebuilds a run's report.html, also for a run that was cut short.\nExample: eas report runs/first")
        {
            directory,
        };
        command.SetAction(parsed => terminal.Out.WriteLine($"Report: {Report.Write(parsed.GetRequiredValue(directory))}"));
        return command;
    }
}

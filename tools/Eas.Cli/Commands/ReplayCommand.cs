using System.CommandLine;
using Eas.Analysis;
using Eas.Runs;

namespace Eas.Cli.Commands;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("dir") { Description = "A run's folder." };
        var units = new Option<string[]>("--unit")
        {
            Description = "A unit's file, in place of the run's own record of it; repeatable.",
            HelpName = "FILE",
        };
        var output = new Option<string>("--out")
        {
            Description = $"Where {ReplayFiles.CsvFile} and {ReplayFiles.PageFile} go. Default with other settings: the run's folder.",
            HelpName = "DIR",
        };
        var command = new Command("replay", "Feeds a log's measurements through the firmware again, to check it or to try other settings."
            + "\nExample: eas replay runs/first --measurement-variance 8e-6") { directory, units, output };
        Dictionary<ReplaySetting, Option<string>> options = ReplaySetting.All.ToDictionary(
            setting => setting,
            setting => new Option<string>($"--{setting.Name}") { Description = $"{setting.Meaning}: {setting.Range}.", HelpName = "X" });
        options.Values.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            (ReplaySetting, double)[] settings =
            [
                .. from option in options
                   let text = parsed.GetValue(option.Value)
                   where text is not null
                   select (option.Key, option.Key.Parse(text)),
            ];
            RunFolder folder = RunFolder.Open(parsed.GetRequiredValue(directory));
            var replay = new Replay(folder, parsed.GetValue(units) ?? [], settings);
            return Run(replay, parsed.GetValue(output) ?? (settings.Length > 0 ? folder.Path : null), terminal);
        });
        return command;
    }

    private static int Run(Replay replay, string? directory, Terminal terminal)
    {
        ReplayResult result = terminal.UntilStopped("Replaying", progress =>
        {
            void Reach(double timeS) => progress(timeS / replay.Summary.Experiment.DurationS);
            return directory is null ? replay.Run((row, _) => Reach(row.TimeS)) : ReplayFiles.Write(replay, directory, Reach);
        });
        terminal.Print(result.Table);
        terminal.Out.WriteLine($"{result.Verdict.Headline}. {result.Verdict.Text}");
        if (directory is not null)
        {
            terminal.Out.WriteLine($"Rows: {Path.Combine(directory, ReplayFiles.CsvFile)}");
            terminal.Out.WriteLine($"Plots: {Path.Combine(directory, ReplayFiles.PageFile)}");
        }

        return result.IsMismatch ? ExitCode.Mismatch : ExitCode.Success;
    }
}

using System.CommandLine;
using Eas.Files;
using Eas.Runs;
using Eas.Simulator;
using Eas.Sweeps;

namespace Eas.Cli.Commands;

internal static class SweepCommand
{
    private const int DefaultRuns = 100;

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "sweep",
            "Simulates experiments over many seeds and ranges of parameters, and draws the paper's box plots.\n"
            + "Example: eas sweep paper-6 --runs 50 --mode averaged --vary gains.beta_s=6:12:2 --vary force_scale=0.8,1");
        var experimentOptions = new ExperimentOptions(command, several: true);
        var plantOptions = new PlantOptions(command);
        var runs = new Option<string>("--runs")
        {
            Description = $"Seeds for each combination, from --seed up. Default: {DefaultRuns}.",
            HelpName = "N",
        };
        var mode = new Option<string>("--mode")
        {
            Description = "The whole firmware, or only its controller with each period's mean force. Default: full.",
            HelpName = $"{SweepPlan.FullMode}|{SweepPlan.AveragedMode}",
        };
        var vary = new Option<string[]>("--vary")
        {
            Description = "A list, or FROM:TO:STEP; repeatable, and every combination is flown. KEY is controller, tones, a key of "
                + "--plant-set, or a number of the experiment's file, such as duration_s, gains.beta_s, link.goal_m or link.2.goal_m. "
                + "parameters.NAME is a parameter of your own law.",
            HelpName = "KEY=VALUES",
        };
        var repeat = new Option<string>("--repeat")
        {
            Description = $"Flies an earlier sweep's {SweepFile.Name} again, or simulates the series.toml of a series of trials.",
            HelpName = "FILE",
        };
        var jobs = new Option<string>("--jobs")
        {
            Description = "Runs at a time. No result depends on it. Default: all cores.",
            HelpName = "N",
        };
        var output = new Option<string>("--out") { Description = "The sweep's folder. Default: a new one under runs.", HelpName = "DIR" };
        Array.ForEach<Option>([runs, mode, vary, repeat, jobs, output], command.Add);

        SweepPlan ReadPlan(ParseResult parsed) => new(
            experimentOptions.ReadAll(parsed),
            plantOptions.Read(parsed),
            WholeOption.Read(runs.Name, parsed.GetValue(runs), SweepPlan.MostRuns) ?? DefaultRuns,
            IsAveraged(parsed.GetValue(mode)),
            [.. (parsed.GetValue(vary) ?? []).Select(SweepAxis.Parse)]);

        command.SetAction(parsed => Run(
            parsed.GetValue(repeat) is { } path ? Repeat(path, parsed, [repeat, jobs, output]) : ReadPlan(parsed),
            WholeOption.Read(jobs.Name, parsed.GetValue(jobs), Trial.MostJobs) ?? Math.Min(Environment.ProcessorCount, Trial.MostJobs),
            parsed.GetValue(output),
            terminal));
        return command;
    }

    private static bool IsAveraged(string? mode) => mode switch
    {
        null or SweepPlan.FullMode => false,
        SweepPlan.AveragedMode => true,
        _ => throw new InputException($"--mode: must be {SweepPlan.FullMode} or {SweepPlan.AveragedMode}, not \"{mode}\"."),
    };

    private static SweepPlan Repeat(string path, ParseResult parsed, Option[] allowed) =>
        parsed.CommandResult.Children.Any(given => given.Tokens.Count > 0 && !allowed.Any(option => parsed.GetResult(option) == given))
            ? throw new InputException(
                $"--repeat: goes only with --out and --jobs. To change the sweep, edit a copy of its {SweepFile.Name}.")
            : SweepFile.Load(path).WithLawsRead();

    private static int Run(SweepPlan plan, int jobs, string? directory, Terminal terminal)
    {
        var sweep = new Sweep(plan, directory) { LawConsole = LawTerminal.ConsoleOf(terminal) };
        LawTerminal.Announce(plan.Experiments, terminal);
        ExperimentOptions.NameUnits(terminal.Out, plan.Experiments);
        terminal.Out.WriteLine($"Simulating {sweep.RunCount} runs in {plan.Mode} mode, {jobs} at a time, into {sweep.Folder.Path}.");
        foreach (RunWarning warning in sweep.Warnings)
        {
            RunEnding.Warn(warning, terminal);
        }

        SweepResult result = terminal.WithProgress("Flying", progress => sweep.Fly(jobs, progress, terminal.Stop));
        terminal.Print(result.Medians());
        foreach (RunWarning warning in result.Warnings.ExceptBy(sweep.Warnings.Select(told => told.Reason), each => each.Reason))
        {
            RunEnding.Warn(warning, terminal);
        }

        terminal.Out.WriteLine($"Report: {sweep.Folder.PathOf(RunFolder.ReportFile)}");
        if (result.Interrupted)
        {
            terminal.Error.WriteLine(
                $"eas: stopped after {result.Rows.Count} of {result.Planned} runs. Their rows and the page are written.");
        }
        else if (result.Failed > 0)
        {
            terminal.Error.WriteLine(
                $"eas: {result.Failed} of {result.Planned} runs were refused or ended by a fault. Their rows say why.");
        }

        return result.Interrupted || result.Failed > 0 ? ExitCode.RunFailed : ExitCode.Success;
    }
}

using System.CommandLine;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Live;
using Eas.Runs;

namespace Eas.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "run", "Flies an experiment over the radio: checks, arms, starts and logs.\nExample: eas run paper-6 --port /dev/ttyUSB0");
        var experimentOptions = new ExperimentOptions(command, placesUnits: false);
        var portOptions = new PortOptions(command);
        var liveOptions = new LiveOptions(command);
        var output = new Option<string>("--out")
        {
            Description = "A folder for the run's files. Default: a new one under runs.",
            HelpName = "DIR",
        };
        var yes = new Option<bool>("--yes") { Description = "Do not ask before current flows." };
        command.Add(output);
        command.Add(yes);
        command.SetAction(parsed =>
        {
            Experiment experiment = portOptions.Fit(parsed, experimentOptions.Read(parsed));
            RunFolder.RequireFree(parsed.GetValue(output));
            using RadioConnection radio = portOptions.Open(parsed, experiment);
            if (!parsed.GetValue(yes) && !terminal.CanAsk)
            {
                throw new InputException("There is no terminal at which to ask before current flows. Add --yes if the track is clear.");
            }

            PlanCommand.Announce(experiment, terminal);
            (RunSource source, Outcome? refusal) = RadioCheck.Judge(radio, experiment.Units, terminal);
            using LivePage? page = liveOptions.Open(parsed, experiment, source, terminal);
            if (refusal is null && !parsed.GetValue(yes) && !Confirm(radio, experiment, terminal))
            {
                terminal.Error.WriteLine("eas: not started. No current flowed, and nothing was written.");
                return ExitCode.RunFailed;
            }

            using var recorder = new RunRecorder(RunFolder.Create(parsed.GetValue(output), experiment.Name), experiment, null, source);
            string where = source == RunSource.Hardware ? "hardware" : "a virtual rig";
            terminal.Out.WriteLine($"Flying {experiment.Name} on {where}. The log goes to {recorder.Folder.Path}.");
            Action<Task<Outcome>> Watch(ExperimentRun run)
            {
                run.Refusal = refusal;
                run.LawConsole = LawTerminal.ConsoleOf(terminal);
                var table = new LiveTable(run, experiment.DurationS);
                page?.Watch(run);
                return flight => table.Show(flight, terminal);
            }

            Outcome outcome = RealTimeFlight.Fly(radio.NewSession(), experiment, recorder, Watch, page?.Stop ?? terminal.Stop);
            return RunEnding.Finish(recorder, outcome, terminal);
        });
        return command;
    }

    private static bool Confirm(RadioConnection radio, Experiment experiment, Terminal terminal)
    {
        terminal.Out.WriteLine("Checking the units.");
        var survey = new UnitSurvey(radio.Station, experiment, terminal.Stop);
        if (terminal.Stop.IsCancellationRequested)
        {
            return false;
        }

        terminal.Print(survey.Table);
        experiment = survey.Experiment ?? experiment;
        return terminal.Confirm(
            FormattableString.Invariant(
                $"Units {string.Join(", ", experiment.Units)} will carry up to {experiment.CurrentLimitA} A for {experiment.DurationS} s. ")
            + (survey.Problems.Count == 0 ? "Start?" : "Put right what is named above first. Try to start?"));
    }
}

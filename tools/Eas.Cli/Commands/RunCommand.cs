using System.CommandLine;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.Live;
using Eas.Runs;
using Eas.Sweeps;
using Eas.Trials;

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
        var trialOptions = new TrialOptions(command);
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
            string? directory = parsed.GetValue(output);
            Series? series = trialOptions.Read(parsed, experiment, directory);
            bool piloted = series is not null || trialOptions.GoesToStart(parsed);
            StartTolerance tolerance = trialOptions.Tolerance(parsed, piloted);
            if (series is null)
            {
                RunFolder.RequireFree(directory);
            }

            using RadioConnection radio = portOptions.Open(parsed, experiment);
            if (!parsed.GetValue(yes) && !terminal.CanAsk)
            {
                throw new InputException("There is no terminal at which to ask before current flows. Add --yes if the track is clear.");
            }

            PlanCommand.Announce(experiment, terminal);
            (RunSource source, Outcome? refusal) = RadioCheck.Judge(radio, experiment.Units, terminal);
            using LivePage? page = liveOptions.Open(parsed, experiment, source, terminal);
            CancellationToken stop = page?.Stop ?? terminal.Stop;
            if (refusal is null && !parsed.GetValue(yes)
                && !Confirm(radio.Station, experiment, series, piloted, page, terminal with { Stop = stop }))
            {
                string why = stop.IsCancellationRequested && !terminal.Stop.IsCancellationRequested ? ": STOP was pressed on the page" : "";
                terminal.Error.WriteLine($"eas: not started{why}. No current flowed, and nothing was written.");
                return ExitCode.RunFailed;
            }

            var view = new PilotView(terminal, page);
            var pilot = new Pilot(radio.NewSession, source, view) { Tolerance = tolerance, LawConsole = LawTerminal.ConsoleOf(terminal) };
            if (series is not null)
            {
                return refusal is null ? SeriesRun.Run(series, pilot, view, page, terminal) : throw RunEnding.Refused(refusal);
            }

            var folder = RunFolder.Create(directory, experiment.Name);
            terminal.Out.WriteLine($"Flying {experiment.Name} on {Where(source)}. The log goes to {folder.Path}.");
            (RunRecorder recorder, Outcome outcome) = piloted && refusal is null
                ? pilot.Fly(experiment, folder, stop)
                : Fly(radio, experiment, new RunRecorder(folder, experiment, null, source), refusal, page, terminal);
            using (recorder)
            {
                return RunEnding.Finish(recorder, outcome, terminal, page);
            }
        });
        return command;
    }

    public static string Where(RunSource source) => source == RunSource.Hardware ? "hardware" : "a virtual rig";

    private static (RunRecorder, Outcome) Fly(
        RadioConnection radio, Experiment experiment, RunRecorder recorder, Outcome? refusal, LivePage? page, Terminal terminal)
    {
        Action<Task<Outcome>> Watch(ExperimentRun run)
        {
            run.Refusal = refusal;
            run.LawConsole = LawTerminal.ConsoleOf(terminal);
            var table = new LiveTable(run, experiment.DurationS);
            page?.Watch(run);
            return flight => table.Show(flight, terminal);
        }

        return (recorder, RealTimeFlight.Fly(radio.NewSession(), experiment, recorder, Watch, page?.Stop ?? terminal.Stop));
    }

    private static bool Confirm(Station station, Experiment experiment, Series? series, bool piloted, LivePage? page, Terminal terminal)
    {
        terminal.Out.WriteLine("Checking the units.");
        page?.Listen(station, experiment, null);
        var survey = new UnitSurvey(station, experiment, terminal.Stop);
        if (terminal.Stop.IsCancellationRequested)
        {
            return false;
        }

        terminal.Print(piloted ? survey.Table with { Notes = survey.Problems } : survey.Table);
        Experiment[] flown = [.. (series?.Cases.Select(each => each.Experiment) ?? [experiment]).Select(survey.AsFlown)];
        string flights = FormattableString.Invariant($"for {flown.Max(each => each.DurationS)} s")
            + (series is null ? "" : $" in each of {series.Count - series.Done} trials")
            + (piloted ? ", and on the way to the start" : "");
        bool Ask() => terminal.Confirm(
            FormattableString.Invariant(
                $"Units {string.Join(", ", experiment.Units)} will carry up to {flown.Max(each => each.CurrentLimitA)} A {flights}. ")
            + (survey.Problems.Count == 0 ? "Start?" : "Put right what is named above first. Try to start?"));

        // The page shows the gaps while the operator sets the gliders.
        return page is null ? Ask() : station.While(Ask);
    }
}

using System.CommandLine;
using Eas.Experiments;
using Eas.Files;
using Eas.Live;
using Eas.OwnLaws;
using Eas.Runs;
using Eas.Simulator;
using Eas.VirtualBoard;

namespace Eas.Cli.Commands;

internal static class SimCommand
{
    private static readonly NumberRange Coasts = ExperimentLimits.DurationS with { Min = 0 };

    public static Command Create(Terminal terminal)
    {
        var command = new Command("sim", "Flies an experiment with the real firmware on virtual boards, or a formation in three "
            + "dimensions such as tetrahedron.\nExample: eas sim paper-6 --seed 7");
        var experimentOptions = new ExperimentOptions(command);
        var plantOptions = new PlantOptions(command);
        var liveOptions = new LiveOptions(command);
        var output = new Option<string>("--out")
        {
            Description = "The run's folder. Default: a new one under runs.",
            HelpName = "DIR",
        };
        var waveform = new Option<bool>("--waveform") { Description = "Also write the true coil currents at 2 kHz." };
        var coast = new Option<string>("--coast")
        {
            Description = "Follow the true positions for this long past the experiment's duration. No metric includes that time.",
            HelpName = "S",
        };
        command.Add(output);
        command.Add(coast);
        command.Add(waveform);
        command.SetAction(parsed => experimentOptions.Source(parsed) switch
        {
            { IsFormation: true } source => FormationSim.Run(source, parsed, plantOptions, terminal),
            var source => Run(
                experimentOptions.Read(parsed, source),
                plantOptions.Read(parsed) with { Waveform = parsed.GetValue(waveform), CoastS = CoastS(parsed.GetValue(coast)) },
                parsed.GetValue(output),
                experiment => liveOptions.Open(parsed, experiment, RunSource.Simulation, terminal),
                terminal),
        });
        return command;
    }

    private static double CoastS(string? text) => text is null ? 0 : Coasts.Parse("--coast", text);

    private static int Run(
        Experiment experiment,
        SimulationSettings settings,
        string? directory,
        Func<Experiment, LivePage?> openPage,
        Terminal terminal)
    {
        settings.RequireFit(experiment);
        using LivePage? page = openPage(experiment);
        var simulation = new Simulation(experiment, settings)
        {
            RealTime = page is not null,
            LawConsole = LawTerminal.ConsoleOf(terminal) with { MayDebug = true },
        };
        simulation.Prepared += run => page?.Watch(run);
        using var recorder = new RunRecorder(RunFolder.Create(directory, experiment.Name), experiment, settings);
        ExperimentOptions.NameUnits(terminal.Out, experiment);
        PlanCommand.Announce(experiment, terminal);
        terminal.Out.WriteLine($"Simulating {experiment.Name} on the {settings.Plant} plant, seed {settings.Seed}.");

        // A bar would draw over a debugger's prompt.
        bool debugged = experiment.FlownLaw is { } law && Interpreter.For(law).CallsDebugger;
        Outcome outcome = (debugged ? terminal with { Interactive = false } : terminal).WithProgress("Flying", progress =>
        {
            void Follow(long origin)
            {
                progress(Nanoseconds.ToSeconds(simulation.Rig.Now - origin) / (experiment.DurationS + settings.CoastS));
                simulation.Rig.At(simulation.Rig.Now + Nanoseconds.Second, () => Follow(origin));
            }

            simulation.StartScheduled += Follow;
            try
            {
                return simulation.Run(recorder, page?.Stop ?? terminal.Stop);
            }
            catch (Exception error) when (FullDisk.Explain(error) is not null)
            {
                return Outcome.OfFailedLog(error);
            }
        });
        return RunEnding.Finish(recorder, outcome, terminal, page);
    }
}

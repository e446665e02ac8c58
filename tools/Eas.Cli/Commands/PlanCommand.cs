using System.CommandLine;
using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;
using Eas.Simulator.LeastTime;
using static System.FormattableString;

namespace Eas.Cli.Commands;

internal static class PlanCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "plan", "Shows an experiment's frequencies, shares, reply slots and least settling time, and whether the hardware can fly it.\n"
            + "Example: eas plan chain-5 --controller fast");
        var experimentOptions = new ExperimentOptions(command);
        command.SetAction(parsed =>
        {
            Experiment experiment = experimentOptions.Read(parsed);
            ExperimentOptions.NameUnits(terminal.Out, experiment);
            terminal.Print(LinkTable.Of(experiment));
            terminal.Print(Units(experiment));
            var simulation = new Simulation(experiment, new SimulationSettings { Plant = Plant.BenchName, Seed = 1 });
            if (IgnoredGains.Of(experiment) is { } warning)
            {
                RunEnding.Warn(warning, terminal);
            }

            if (simulation.Rehearse(terminal.Stop) is { } refusal)
            {
                throw RunEnding.Refused(refusal);
            }

            if (LimitTable.Of(experiment, terminal.Stop) is { } limits)
            {
                terminal.Print(limits);
            }

            terminal.Out.WriteLine($"{experiment.Name} fits the voltage, the update rate and the airtime. Virtual units arm for it.");
        });
        return command;
    }

    /// <summary>Before a run: what may have been chosen for the user, and whose code will run.</summary>
    public static void Announce(Experiment experiment, Terminal terminal)
    {
        if (LinkTable.IsWorthShowing(experiment))
        {
            terminal.Print(LinkTable.Of(experiment));
        }

        LawTerminal.Announce([experiment], terminal);
    }

    private static TextTable Units(Experiment experiment)
    {
        int[]? slotsMs = Airtime.SlotsMs(experiment);
        RigHardware hardware = experiment.Hardware;
        IGrouping<double, UnitDescription>[] supplies = [.. experiment.AllUnits().GroupBy(unit => unit.SupplyVolts)];
        int needed = UpdateRate.Needed(experiment);
        return new TextTable(
            "Units, left to right",
            ["Unit", "Tones Hz", "Peak voltage V", "Reply slot ms"],
            [
                .. experiment.Units.Select((unit, place) => (string[])
                    [
                        $"{unit}",
                        LinkTable.TonesOf(experiment, place),
                        Invariant($"{CoilVoltage.PeakV(experiment, place):F1}"),
                        $"{slotsMs?[place]}",
                    ]),
            ],
            LabelColumns: 2)
        {
            Notes =
            [
                .. supplies.Select(alike => supplies.Length == 1
                    ? Invariant($"The supply gives {alike.Key} V.")
                    : Invariant($"The supply gives {alike.Key} V in unit {string.Join(", ", alike.Select(unit => unit.Number))}.")),
                $"The tones need {needed} updates a second. A unit reaches {UpdateRate.PerSecond(experiment.Controller)}, in simulation.",
                .. experiment.FlownLaw is { } law ? [$"{law.Name} is not run for this check."] : (string[])[],
                $"A reply takes {Airtime.SlotLengthMs(hardware.RadioBaud)} ms at {hardware.RadioBaud} baud.",
            ],
        };
    }
}

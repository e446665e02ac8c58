using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;

namespace Eas.Simulator;

/// <summary>
/// A run in steps of a whole period: Firmware.Core's controllers on the same track, with each pair's mean force. It leaves
/// out the loop, the phase lock, the supervisor and the ground station, and is a hundred times faster for it.
/// </summary>
public sealed class AveragedRun
{
    // As in the full firmware: three readings make a period's average, and its middle lies this long before the period.
    public const int Readings = 3;
    public const double ReadingAgeS = 0.113;

    private readonly Experiment experiment;
    private readonly Plant plant;
    private readonly FlightPlan plan;
    private readonly IReadOnlyList<UnitDescription> units;
    private readonly Controller[] controllers;
    private readonly Track track;
    private readonly Noise noise;
    private readonly double[] products;
    private readonly TelemetryMessage telemetry = new();

    public AveragedRun(Experiment experiment, Plant plant, long seed)
    {
        this.experiment = experiment;
        this.plant = plant;
        plan = PlanCompiler.Compile(experiment);
        units = UnitFactory.Describe(experiment);
        controllers = [.. units.Select(unit => Controller.Create(plan, unit.ToSettings()))];
        track = new Track(plant, units[0], [.. experiment.Links.Select(link => link.StartM)], seed);
        noise = new Noise(seed, "averaged");
        products = new double[units.Count * units.Count];
    }

    /// <summary>Flies the run. Of the firmware's reasons to stop, only the minimum gap applies.</summary>
    public Outcome Run(IRunSink sink)
    {
        for (int period = 0; period < plan.DurationPeriods; period++)
        {
            double timeS = period * Experiment.PeriodS;
            sink.AddTruth(timeS, track.PositionsM);
            for (int place = 0; place < controllers.Length; place++)
            {
                Control(place, period, sink);
                if (controllers[place].Links.Any(controllers[place].Guard.EndsRun))
                {
                    int unit = units[place].Number;
                    return new Outcome(
                        RunStatus.Fault, Reasons.Name(Reason.TooClose), $"Unit {unit} stopped: {Reasons.Explain(Reason.TooClose)}", unit, timeS);
                }
            }

            PassMessages();
            if (period >= plan.ControlStartPeriod)
            {
                Move();
            }
        }

        sink.AddTruth(experiment.DurationS, track.PositionsM);
        return Outcome.Completed;
    }

    private void Control(int place, int period, IRunSink sink)
    {
        Controller controller = controllers[place];
        foreach (Firmware.Core.Control.Link link in controller.Links)
        {
            bool facesRight = link.Index == place;
            double gapM = track.GapM(link.Index, -ReadingAgeS);
            double deviationM = plant.RangeDeviationM(gapM - (facesRight ? units[place].RightSensor : units[place].LeftSensor)!.MountingOffsetMetres);
            double errorM = noise.Gaussian(deviationM / Math.Sqrt(Readings)) + (plant.CalibrationMismatchM / (facesRight ? 2 : -2));
            (link.RangeMicrometres, link.Fresh) = ((int)Math.Round((gapM + errorM) * 1e6), Readings);
        }

        controller.RunPeriod(period);
        telemetry.LinkCount = controller.Links.Length;
        for (int index = 0; index < controller.Links.Length; index++)
        {
            telemetry.Links[index].Capture(controller.Links[index]);
        }

        foreach (TelemetryRow row in TelemetryRows.From(telemetry, plan, units[place].Number, period))
        {
            sink.Add(row);
        }
    }

    private void PassMessages()
    {
        for (int link = 0; link < controllers.Length - 1; link++)
        {
            Pass(link, link + 1);
            Pass(link + 1, link);
        }
    }

    private void Pass(int from, int to)
    {
        if (controllers[from].Outgoing is { } message && !noise.Chance(plant.RadioLoss))
        {
            controllers[to].Hear(units[from].Number, message);
        }
    }

    // Any two coils that share a frequency pull on each other, neighbours or not.
    private void Move()
    {
        for (int left = 0; left < controllers.Length; left++)
        {
            for (int right = left + 1; right < controllers.Length; right++)
            {
                double product = 0;
                foreach (Firmware.Core.Control.Link first in controllers[left].Links)
                {
                    foreach (Firmware.Core.Control.Link second in controllers[right].Links)
                    {
                        product += first.Harmonic == second.Harmonic ? 0.5e-12 * first.AmplitudeMicroamps * second.AmplitudeMicroamps : 0;
                    }
                }

                products[(left * controllers.Length) + right] = product;
            }
        }

        track.Advance(Experiment.PeriodS, products);
    }
}

using Eas.Boards;
using Eas.Experiments;
using Eas.Files;
using Eas.Ground;
using Eas.OwnLaws;
using Eas.Runs;
using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;

namespace Eas.Simulator;

/// <summary>
/// A run in steps of a whole period: Firmware.Core's controllers on the same track, with each pair's mean force. It leaves
/// out the loop, the phase lock, the supervisor and the ground station, and so ends where the braking would begin.
/// </summary>
public sealed class AveragedRun
{
    /// <summary>The whole number of readings nearest to a period's, for models that need no more.</summary>
    public const int Readings = 3;

    /// <summary>As in the full firmware: the middle of a period's average lies this long before the period.</summary>
    public const double ReadingAgeS = RangeAverage.AgeMilliseconds / 1e3;

    // With more loss, units begin to lose their phase lock and the ground station, which only the full firmware shows.
    private const double MostRadioLoss = 0.2;

    private static readonly string[] UnmodelledKeyStarts =
        ["cpu_", "clock_", "coil_", "amplifier_", "adc_", "current_sensor", "uncalibrated"];

    private readonly Experiment experiment;
    private readonly Plant plant;
    private readonly FlightPlan plan;
    private readonly IReadOnlyList<UnitDescription> units;
    private readonly Controller[] controllers;
    private readonly AveragedSensor[][] sensors;
    private readonly CoilHeat[] heats;
    private readonly int[] hottestPercents;
    private readonly Track track;
    private readonly Noise noise;
    private readonly double[] products;
    private readonly double[,] gains;
    private readonly TelemetryMessage telemetry = new();

    /// <exception cref="InputException">The plant is wrong, or the settings ask for something that this model leaves out.</exception>
    public AveragedRun(Experiment experiment, SimulationSettings settings)
        : this(experiment, PlantSetting.ApplyAll(Plant.Named(settings.Plant, experiment), settings.PlantSettings), settings.Seed) =>
        RequireModelled(settings);

    public AveragedRun(Experiment experiment, Plant plant, long seed)
    {
        this.experiment = experiment;
        this.plant = plant;
        plan = PlanCompiler.Compile(experiment);
        units = UnitFactory.Describe(experiment);
        controllers = [.. units.Select(unit => Controller.Create(plan, unit.ToSettings()))];
        heats = [.. units.Select(unit => new CoilHeat(unit.ToSettings()))];
        hottestPercents =
            [.. controllers.Zip(units, (each, unit) => CoilHeat.HottestPercent(unit.ToSettings(), each.Links, each.LimitMicroamps))];
        sensors =
        [
            .. controllers.Zip(units, (controller, unit) =>
                Array.ConvertAll(controller.Links, link => new AveragedSensor(link, unit, plan.AveragePoints, plant, seed))),
        ];
        track = new Track(plant, units, [.. experiment.Links.Select(link => link.StartM)], seed);
        noise = new Noise(seed, "averaged");
        products = new double[units.Count * units.Count];
        gains = ToneShape.Gains(experiment);
    }

    /// <summary>Ends a long run early, as <see cref="Outcome.Incomplete"/>.</summary>
    public CancellationToken Cancel { get; init; }

    public LawConsole LawConsole { get; init; } = LawConsole.Plain;

    private IReadOnlyList<double> MassesKg => field ??= [.. units.Select(unit => unit.MassKilograms)];

    /// <exception cref="InputException">The settings ask for something that this model leaves out.</exception>
    public static void RequireModelled(SimulationSettings settings)
    {
        string? leftOut = settings.Faults.Count > 0 ? "--fault"
            : settings.PlantSettings.GetValueOrDefault("radio_loss") > MostRadioLoss
                ? FormattableString.Invariant($"a radio_loss above {MostRadioLoss}")
            : settings.PlantSettings.Keys
                .FirstOrDefault(key => UnmodelledKeyStarts.Any(start => key.StartsWith(start, StringComparison.Ordinal)));
        if (leftOut is not null)
        {
            throw new InputException($"--mode averaged cannot simulate {leftOut}. Leave it out, or use --mode full.");
        }
    }

    /// <summary>Flies the run. Of the firmware's reasons to refuse or stop, only the controller's and the coil's heat apply.</summary>
    public Outcome Run(IRunSink sink)
    {
        if (Array.FindIndex(controllers, controller => !controller.Goals.PlanIsSafe()) is >= 0 and int refusing)
        {
            return Ending(RunStatus.Refused, refusing, "will not arm", Reason.GoalTooClose, null);
        }

        if (experiment.Controller != ControllerKind.Own)
        {
            return Fly(sink, null);
        }

        using var pilot = new LawPilot(experiment, sink, lockstep: true, LawConsole, Cancel);
        pilot.Warned += warning => sink.Add(warning.At(0));
        return pilot.Load() ?? pilot.Finish(Fly(sink, pilot), MassesKg);
    }

    private Outcome Fly(IRunSink sink, LawPilot? pilot)
    {
        for (int period = 0; period < plan.DurationPeriods; period++)
        {
            if (Cancel.IsCancellationRequested)
            {
                return Outcome.Incomplete;
            }

            double timeS = period * Experiment.PeriodS;
            sink.AddTruth(timeS, track.PositionsM);
            for (int place = 0; place < controllers.Length; place++)
            {
                Control(place, period, sink, pilot);
                if (ReasonToStop(place) is not Reason.None and var reason)
                {
                    return Ending(RunStatus.Fault, place, "stopped", reason, timeS);
                }
            }

            PassMessages();
            PassForces(pilot?.Advance(period, MassesKg));
            if (pilot?.Trouble is { } trouble)
            {
                return trouble;
            }

            if (period >= plan.ControlStartPeriod)
            {
                Move();
            }
        }

        sink.AddTruth(experiment.DurationS, track.PositionsM);
        return Outcome.Completed;
    }

    private Reason ReasonToStop(int place) => controllers[place].BrakingFor != Reason.None ? controllers[place].BrakingFor
        : heats[place].Percent >= hottestPercents[place] ? Reason.CoilHot
        : controllers[place].NeighbourSilent ? Reason.NeighbourSilent
        : Reason.None;

    private Outcome Ending(RunStatus status, int place, string verb, Reason reason, double? timeS) =>
        new(status, Reasons.Name(reason), $"Unit {units[place].Number} {verb}: {Reasons.Explain(reason)}", units[place].Number, timeS);

    private void Control(int place, int period, IRunSink sink, LawPilot? pilot)
    {
        Controller controller = controllers[place];
        foreach (AveragedSensor sensor in sensors[place])
        {
            sensor.Read(track);
        }

        controller.RunPeriod(period);
        heats[place].AddPeriod(controller.Links);
        telemetry.BrakingFor = controller.BrakingFor;
        telemetry.LinkCount = controller.Links.Length;
        for (int index = 0; index < controller.Links.Length; index++)
        {
            telemetry.Links[index].Capture(controller.Links[index]);
        }

        LawPilot? hearing = pilot is null || noise.Chance(plant.RadioLoss) ? null : pilot;
        foreach (TelemetryRow row in TelemetryRows.From(telemetry, plan, units[place].Number, period))
        {
            sink.Add(row);
            hearing?.Add(row);
        }
    }

    private void PassForces(ForceMessage? forces)
    {
        for (int place = 0; forces is not null && place < controllers.Length; place++)
        {
            if (!noise.Chance(plant.RadioLoss))
            {
                ((RadioLaw)controllers[place]).Take(forces);
            }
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
        if (controllers[from].OutgoingFor(units[to].Number) is { } message && !noise.Chance(plant.RadioLoss))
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
                        product += 0.5e-12 * gains[first.Index, second.Index] * first.AmplitudeMicroamps * second.AmplitudeMicroamps;
                    }
                }

                products[(left * controllers.Length) + right] = product;
            }
        }

        track.Advance(Experiment.PeriodS, products);
    }
}

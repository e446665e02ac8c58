using Eas.Experiments;
using Eas.Ground.Braking;
using Eas.Ground.Flying;
using Eas.Ground.Watching;
using Eas.OwnLaws;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Eas.Ground;

/// <summary>Flies one experiment: arms, starts, flies until a monitor or the clock ends it, brakes, and stops every unit.</summary>
public sealed class ExperimentRun
{
    internal const string PortLost = "port-lost";

    // The start is named this far ahead, so that every unit hears of it in time.
    private const int CountdownPeriods = 10;

    // A unit that has not confirmed by then has heard no sync for much longer than it takes to stop by itself.
    private const int StopPeriods = 50;

    // By then the units whose radios work have heard the order to stop, and reported.
    private const int FirstStopPeriods = 3;

    private readonly Station station;
    private readonly IRunSink sink;
    private readonly FlightOptions options;
    private readonly FlightLog log;
    private readonly GoalMonitor goals;
    private readonly List<IFlightMonitor> monitors = [];
    private readonly double leastGapM;

    // Both are replaced once the units have described themselves. A bench run has no experiment.
    private Experiment? experiment;
    private FlightPlan plan;
    private ChainBrake? brake;
    private bool calledOff;

    /// <param name="station">A session in which nothing has flown yet.</param>
    /// <param name="experiment">What to fly.</param>
    /// <param name="sink">Takes the log.</param>
    /// <param name="minimumGapM">Bounds live goals, if it is larger than the minimum gaps that the units report.</param>
    public ExperimentRun(Station station, Experiment experiment, IRunSink sink, double? minimumGapM = null)
        : this(station, experiment, sink, new FlightOptions(), minimumGapM)
    {
    }

    internal ExperimentRun(Station station, Experiment experiment, IRunSink sink, FlightOptions options, double? minimumGapM = null)
        : this(station, PlanCompiler.Translate(experiment), sink, minimumGapM) => (this.experiment, this.options) = (experiment, options);

    internal ExperimentRun(Station station, FlightPlan plan, IRunSink sink, double? minimumGapM = null)
    {
        (this.station, this.sink, this.plan, options, leastGapM) = (station, sink, plan, new FlightOptions(), minimumGapM ?? 0);
        Goals = new LiveGoals(plan, minimumGapM ?? (new UnitSettings().MinimumGapMicrometres / 1e6));
        goals = new GoalMonitor(Goals, plan);
        log = new FlightLog(station, plan, sink);
        log.EventLogged += happened => EventLogged?.Invoke(happened);
        log.Reported += (unit, report, period) => goals.Confirm(log, unit.Number, report, period);
        log.RowLogged += row =>
        {
            RowLogged?.Invoke(row);
            monitors.ForEach(monitor => monitor.Add(row));
        };

        // The leftmost comes first: with one link it has the most time to spare, and so times the most syncs well.
        station.Timekeepers = log.Units;
    }

    /// <summary>Once the start is fixed: when the sync of the run's first period is due, by the port's clock.</summary>
    public event Action<long>? StartScheduled;

    /// <summary>Each row that goes to the log. Like all events here it runs between two syncs, so a handler must not wait.</summary>
    public event Action<TelemetryRow>? RowLogged;

    public event Action<RunEvent>? EventLogged;

    /// <summary>After each period, and while arming after each report.</summary>
    public event Action? Progressed;

    public event Action<Outcome>? Ended;

    public LiveGoals Goals { get; }

    /// <summary>Set before it flies, by a check of the radios: the run then arms nothing, and ends with this.</summary>
    public Outcome? Refusal { get; set; }

    /// <summary>Clear it before the flight to fly without a <see cref="FlightWatch"/>, as a test of doubtful coils must.</summary>
    public bool Watched { get; set; } = true;

    /// <summary>For a law of the user's own. With null the law is not started: the units can arm, but get no forces.</summary>
    public LawConsole? LawConsole { get; set; } = LawConsole.Plain;

    public RunPhase Phase { get; private set; }

    /// <summary>Left to right.</summary>
    public IReadOnlyList<UnitContact> Units => log.Units;

    /// <summary>The session's period, in which <see cref="UnitContact.HeardInPeriod"/> counts.</summary>
    public int SessionPeriod => station.Period;

    /// <summary>The run's time; 0 until it starts.</summary>
    public double TimeS => log.TimeS;

    /// <summary>Why the run is being braked or stopped. The outcome may yet name a better cause.</summary>
    internal Outcome? Ending { get; private set; }

    /// <summary>Returns when every unit has confirmed that it is off, or has had ample time to stop by itself.</summary>
    /// <param name="cancel">The operator's stop. It cuts the current at once, also while the gaps are braked.</param>
    public Outcome Fly(CancellationToken cancel = default)
    {
        using var exit = new ExitHold(cancel);
        Outcome outcome = FlyAndStop(exit);
        Ended?.Invoke(outcome);
        return outcome;
    }

    private Outcome FlyAndStop(ExitHold exit)
    {
        CancellationToken cancel = exit.Token;
        using LawPilot? pilot = PilotIfWanted(cancel);
        log.Open();
        station.Heard += ReportArming;
        try
        {
            Outcome? refusal = Refusal ?? Load(pilot) ?? Brief(pilot, cancel) ?? new Preflight(station, plan).Arm(cancel);
            (Outcome ending, bool sound) = refusal is null ? Supervise(pilot, cancel) : (refusal, false);
            log.Add(Ending = ending);
            Goals.Close();
            if (sound && brake?.IsNeeded(log) == true)
            {
                BrakeToRest(brake, cancel);
            }

            StopAll();
            exit.Release();
            return Conclude(ending, cancel);
        }
        catch (RadioLostException error)
        {
            var lost = new Outcome(
                RunStatus.Fault, PortLost, $"{error.Message} Without syncs the units stop by themselves within 2 s.", null, TimeS);
            log.Add(lost);
            brake?.WarnIfMoving(log);
            return lost;
        }
        catch
        {
            StopBlindly();
            throw;
        }
        finally
        {
            Detach();
        }
    }

    private LawPilot? PilotIfWanted(CancellationToken cancel) => experiment?.Controller == ControllerKind.Own && LawConsole is not null
        ? options.LoadedLaw?.LoggingTo(sink) ?? new LawPilot(experiment, sink, lockstep: !station.IsRealTime, LawConsole, cancel)
        : null;

    private Outcome? Load(LawPilot? pilot)
    {
        if (pilot is null)
        {
            return null;
        }

        pilot.Warned += log.Warn;
        if (pilot != options.LoadedLaw && pilot.Load() is { } refusal)
        {
            return refusal;
        }

        // The periods that the loading took must not count against the units' time to answer.
        station.Tick();
        return null;
    }

    // The plan, the limits, the record and the monitors all go by what the units say that they are.
    private Outcome? Brief(LawPilot? pilot, CancellationToken cancel)
    {
        monitors.AddRange(new UnitMonitor(), goals);
        Briefing? briefing = experiment is null ? null : new Briefing(station, experiment, cancel);
        if (briefing is not { Answered: true })
        {
            return briefing?.Refusal;
        }

        experiment = briefing.Experiment;
        plan = PlanCompiler.Translate(experiment);
        Goals.KeepAbove(Math.Max(leastGapM, experiment.AllUnits().Max(unit => unit.Limits.MinimumGapMetres)));
        sink.Describe(experiment);
        briefing.Warnings().ToList().ForEach(log.Warn);
        if (pilot is not null)
        {
            monitors.Add(new LawMonitor(pilot, MassesKg(experiment)));
        }

        if (Watched)
        {
            var watch = new FlightWatch(experiment, experiment.AllUnits());
            watch.Warned += log.Warn;
            monitors.Add(new WatchMonitor(watch));
        }

        if (!options.TestsCoils)
        {
            monitors.Add(brake = new ChainBrake(experiment, plan));
        }

        monitors.AddRange(options.Monitors);
        return briefing.Refusal;
    }

    private static double[] MassesKg(Experiment experiment) => [.. experiment.AllUnits().Select(unit => unit.MassKilograms)];

    // Returns why the run ends, and whether the rig is still sound.
    private (Outcome Ending, bool Sound) Supervise(LawPilot? pilot, CancellationToken cancel)
    {
        if (!cancel.IsCancellationRequested)
        {
            Start(pilot);
        }

        while (!cancel.IsCancellationRequested)
        {
            if (FirstFault(braking: false) is { } fault)
            {
                return (fault, false);
            }

            foreach (IFlightMonitor monitor in monitors)
            {
                if (monitor.Ending(log) is { } ending)
                {
                    calledOff = options.Monitors.Contains(monitor);
                    return (ending, true);
                }
            }

            if (log.Period + 1 >= plan.DurationPeriods)
            {
                return (Outcome.Completed, true);
            }

            Tick(goals.Advance(log));
        }

        return (Outcome.StoppedByOperator(TimeS), false);
    }

    private void Start(LawPilot? pilot)
    {
        // Every sync repeats the start, so it should need no escape.
        int earliest = Math.Max(station.Period + CountdownPeriods, options.EarliestStart);
        station.StartPeriod = Enumerable.Range(earliest, 3).First(Station.IsPlain);
        station.Command = SyncCommand.Run;
        log.Started = true;
        if (pilot is not null)
        {
            double[] massesKg = MassesKg(experiment!);
            station.Forces = () => pilot.Advance(log.Period, massesKg);
        }

        Phase = RunPhase.Running;
        StartScheduled?.Invoke(station.TimeOf(station.StartPeriod));
    }

    private void BrakeToRest(ChainBrake chain, CancellationToken cancel)
    {
        Outcome? Obstacle() => cancel.IsCancellationRequested ? Outcome.StoppedByOperator(TimeS) : FirstFault(braking: true);

        Outcome? obstacle = Obstacle();
        if (obstacle is null)
        {
            (Phase, log.Braked) = (RunPhase.Braking, true);
            chain.Begin(log);
            station.Forces = () => chain.Order(log);
            while (!chain.IsDone(log.Period) && (obstacle = Obstacle()) is null)
            {
                Tick();
            }
        }

        if (obstacle is not null)
        {
            log.Warn(new RunWarning(RunWarning.BrakingCut, $"The gaps were not braked to rest ({obstacle.Reason}). {obstacle.Message}"));
        }
    }

    private void StopAll()
    {
        (station.Command, station.Forces, Phase) = (SyncCommand.Stop, null, RunPhase.Stopping);

        // The operator must hear of moving gliders at once, and not only after the wait for a silent unit.
        AwaitStops(FirstStopPeriods);
        brake?.WarnIfMoving(log);
        AwaitStops(StopPeriods - FirstStopPeriods);
        foreach (UnitContact unit in log.Units.Where(IsUnconfirmed))
        {
            string why = new UnitTrouble(unit, TimeS).Silence(station.Period) is { } silence
                ? $"{silence.Reason}: {silence.Message}"
                : $"Unit {unit.Number} did not confirm the stop.";
            log.Add(new RunWarning(RunWarning.StopUnconfirmed, $"{why} Without syncs a unit stops within 2 s.").At(TimeS, unit.Number));
        }
    }

    private void AwaitStops(int periods)
    {
        for (int tries = 0; tries < periods && log.Units.Any(IsUnconfirmed); tries++)
        {
            Tick();
        }
    }

    private Outcome Conclude(Outcome ending, CancellationToken cancel)
    {
        Outcome outcome = monitors.Aggregate(ending, (known, monitor) => monitor.Conclude(log, known));
        if (outcome != ending)
        {
            log.Add(outcome);
        }

        if (!calledOff || outcome != ending)
        {
            log.RecallLost(cancel);
        }

        return outcome;
    }

    // After an exception. Whatever threw may throw again, so nothing is logged or told, and no further exception ends the tries.
    private void StopBlindly()
    {
        Detach();
        (station.Command, Phase) = (SyncCommand.Stop, RunPhase.Stopping);
        for (int tries = 0; tries < StopPeriods && log.Units.Any(IsUnconfirmed); tries++)
        {
            try
            {
                station.Tick();
            }
            catch (RadioLostException)
            {
                return;
            }
            catch (Exception)
            {
                // The first exception is the one to tell of.
            }
        }
    }

    private void Detach()
    {
        Goals.Close();
        log.Close();
        station.Heard -= ReportArming;
        station.Forces = null;
    }

    private Outcome? FirstFault(bool braking) =>
        monitors.Select(monitor => monitor.Fault(log, braking)).FirstOrDefault(found => found is not null);

    private static bool IsUnconfirmed(UnitContact unit) => unit.Report is not null && unit.State != UnitState.Stopped;

    private void ReportArming(UnitContact unit, UnitReport report)
    {
        if (!log.Started && log.Units.Contains(unit))
        {
            Progressed?.Invoke();
        }
    }

    // A period with no other command fetches what a unit is about to forget.
    private void Tick(Message? command = null)
    {
        (RecallMessage Request, int Unit)? recall = command is null && Phase != RunPhase.Stopping ? log.UrgentRecall() : null;
        station.Tick(command ?? recall?.Request, recall?.Unit ?? Protocol.AllUnits);
        brake?.Follow(log);
        Progressed?.Invoke();
        log.Flush();
    }
}

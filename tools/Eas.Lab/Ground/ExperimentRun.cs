using Eas.Experiments;
using Eas.Ground.Watching;
using Eas.OwnLaws;
using Eas.Runs;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;
using Firmware.Core.Timing;

namespace Eas.Ground;

/// <summary>
/// Flies one experiment: arms, starts, logs, and stops every unit as soon as one stops or falls silent, or the watch finds a fault.
/// </summary>
public sealed class ExperimentRun
{
    internal const string PortLost = "port-lost";

    // The start is named this far ahead, so that every unit hears of it in time.
    private const int CountdownPeriods = 10;

    // A unit that has not confirmed by then has heard no sync for much longer than it takes to stop by itself.
    private const int StopPeriods = 50;

    // How long lost periods may be fetched after a run, and after one that the operator has stopped.
    private const int RecallPeriods = 300;
    private const int BriefRecallPeriods = 20;
    private const int FlushPeriods = 5;

    private readonly Station station;
    private readonly IRunSink sink;
    private readonly UnitContact[] units;
    private readonly HashSet<int> confirmed = [];
    private readonly LostReports lost;
    private readonly double leastGapM;

    // Both are replaced once the units have described themselves. A bench run has no experiment.
    private Experiment? experiment;
    private FlightPlan plan;
    private FlightWatch? watch;
    private LawPilot? pilot;
    private bool started;

    /// <param name="station">A session in which nothing has flown yet.</param>
    /// <param name="experiment">What to fly.</param>
    /// <param name="sink">Takes the log.</param>
    /// <param name="minimumGapM">Bounds live goals, if it is larger than the minimum gaps that the units report.</param>
    public ExperimentRun(Station station, Experiment experiment, IRunSink sink, double? minimumGapM = null)
        : this(station, PlanCompiler.Translate(experiment), sink, minimumGapM) => this.experiment = experiment;

    internal ExperimentRun(Station station, FlightPlan plan, IRunSink sink, double? minimumGapM = null)
    {
        this.station = station;
        this.sink = sink;
        this.plan = plan;
        leastGapM = minimumGapM ?? 0;
        lost = new LostReports(plan);
        units = [.. plan.Units.Take(plan.UnitCount).Select(unit => station[unit])];

        // The leftmost comes first: with one link it has the most time to spare, and so times the most syncs well.
        station.Timekeepers = units;
        Goals = new LiveGoals(plan, minimumGapM ?? (new UnitSettings().MinimumGapMicrometres / 1e6));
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
    public IReadOnlyList<UnitContact> Units => units;

    /// <summary>The session's period, in which <see cref="UnitContact.HeardInPeriod"/> counts.</summary>
    public int SessionPeriod => station.Period;

    /// <summary>The run's time; 0 until it starts.</summary>
    public double TimeS => started ? Math.Max(0.0, RunPeriod) / PhaseClock.PeriodsPerSecond : 0;

    /// <summary>Set it from an event to end the run early, with this outcome. Lost periods are then not fetched.</summary>
    internal Outcome? Ending { get; set; }

    /// <summary>The session's period before which the run must not start.</summary>
    internal int EarliestStart { get; set; }

    /// <summary>The experiment's law, if it had to be loaded beforehand.</summary>
    internal LawPilot? LoadedLaw { get; set; }

    private IReadOnlyList<double> MassesKg => field ??= [.. experiment!.AllUnits().Select(unit => unit.MassKilograms)];

    private int RunPeriod => station.Period - station.StartPeriod;

    /// <summary>Returns when every unit has confirmed that it is off, or has had ample time to stop by itself.</summary>
    /// <param name="cancel">The operator's stop.</param>
    public Outcome Fly(CancellationToken cancel = default)
    {
        using var exit = new ExitHold(cancel);
        Outcome outcome = FlyAndStop(exit, exit.Token);
        Ended?.Invoke(outcome);
        return outcome;
    }

    internal void Log(RunEvent happened)
    {
        sink.Add(happened);
        EventLogged?.Invoke(happened);
    }

    private Outcome FlyAndStop(ExitHold exit, CancellationToken cancel)
    {
        using LawPilot? piloting = pilot = PilotIfWanted(cancel);
        station.Heard += Record;
        station.Recalled += Recover;
        try
        {
            Outcome outcome = Refusal ?? LoadLaw() ?? Brief(cancel) ?? new Preflight(station, plan).Arm(cancel) ?? Supervise(cancel);
            Log(outcome);
            StopAll();
            exit.Release();
            foreach (IReadOnlyList<double> goals in Goals.Waiting)
            {
                Log(new RunEvent(TimeS, null, "goal-not-sent", $"The run ended before these goals had their turn: {Describe(goals)}."));
            }

            Outcome settled = WithTrueCause(InHindsight(outcome));
            settled = pilot?.Finish(settled, MassesKg) ?? settled;
            if (settled != outcome)
            {
                Log(settled);
            }

            foreach (RunWarning warning in watch?.Finish(settled) ?? [])
            {
                Log(warning.At(TimeS));
            }

            if (settled != Ending)
            {
                RecallLost(cancel);
            }

            return settled;
        }
        catch (RadioLostException error)
        {
            var outcome = new Outcome(
                RunStatus.Fault, PortLost, $"{error.Message} Without syncs the units stop by themselves within 2 s.", null, TimeS);
            Log(outcome);
            return outcome;
        }
        finally
        {
            Goals.Close();
            station.Heard -= Record;
            station.Recalled -= Recover;
            station.Forces = null;
        }
    }

    private LawPilot? PilotIfWanted(CancellationToken cancel) => experiment?.Controller == ControllerKind.Own && LawConsole is not null
        ? LoadedLaw?.LoggingTo(sink) ?? new LawPilot(experiment, sink, lockstep: !station.IsRealTime, LawConsole, cancel)
        : null;

    private Outcome? LoadLaw()
    {
        if (pilot is null)
        {
            return null;
        }

        pilot.Warned += warning => Log(warning.At(TimeS));
        if (pilot != LoadedLaw && pilot.Load() is { } refusal)
        {
            return refusal;
        }

        // The periods that the loading took must not count against the units' time to answer.
        station.Tick();
        return null;
    }

    // The plan, the limits and the record all go by what the units say that they are.
    private Outcome? Brief(CancellationToken cancel)
    {
        if (experiment is null)
        {
            return null;
        }

        var briefing = new Briefing(station, experiment, cancel);
        if (briefing.Answered)
        {
            experiment = briefing.Experiment;
            plan = PlanCompiler.Translate(experiment);
            Goals.KeepAbove(Math.Max(leastGapM, experiment.AllUnits().Max(unit => unit.Limits.MinimumGapMetres)));
            sink.Describe(experiment);
        }

        if (Watched && briefing.Answered)
        {
            watch = new FlightWatch(experiment, experiment.AllUnits());
            watch.Warned += warning => Log(warning.At(TimeS));
        }

        briefing.Warnings().ToList().ForEach(warning => Log(warning.At(TimeS)));
        return briefing.Refusal;
    }

    private Outcome Supervise(CancellationToken cancel)
    {
        if (!cancel.IsCancellationRequested)
        {
            // Every sync repeats it, so it should need no escape.
            station.StartPeriod = Enumerable.Range(Math.Max(station.Period + CountdownPeriods, EarliestStart), 3).First(Station.IsPlain);
            station.Command = SyncCommand.Run;
            started = true;
            station.Forces = pilot is null ? null : () => pilot.Advance(RunPeriod, MassesKg);
            Phase = RunPhase.Running;
            StartScheduled?.Invoke(station.TimeOf(station.StartPeriod));
        }

        while (!cancel.IsCancellationRequested)
        {
            if ((FirstTrouble() ?? pilot?.Trouble ?? WatchedTrouble() ?? UntakenGoal() ?? Ending) is { } trouble)
            {
                return trouble;
            }

            if (station.Period + 1 >= station.StartPeriod + plan.DurationPeriods)
            {
                return Outcome.Completed;
            }

            if (Goals.Advance(RunPeriod, plan.DurationPeriods) is { } change)
            {
                Log(new RunEvent(TimeS, null, "goal-requested", Describe(change)));
            }

            if (Goals.Unconfirmed is null && lost.Next(RunPeriod) is var (request, unit))
            {
                Tick(request, unit);
            }
            else
            {
                Tick(Goals.Unconfirmed);
            }
        }

        return Outcome.StoppedByOperator(TimeS);
    }

    // A unit that fell silent may since have said why, and one that failed just before the end shows only now.
    private Outcome InHindsight(Outcome outcome) => outcome switch
    {
        { Reason: UnitTrouble.Silent or UnitTrouble.GoalNotTaken, Unit: { } unit } when TroubleOf(station[unit]).Own is { } cause =>
            cause with { TimeS = outcome.TimeS },
        { Reason: UnitTrouble.Silent, Unit: { } unit } when station[unit].Overloaded =>
            TroubleOf(station[unit]).Overload("At last it was not heard for 2 s.") with { TimeS = outcome.TimeS },
        { Status: RunStatus.Completed } when (FirstTrouble() ?? WatchedTrouble()) is { } trouble =>
            trouble with { TimeS = Ending is null ? (double)plan.DurationPeriods / PhaseClock.PeriodsPerSecond : TimeS },
        _ => outcome,
    };

    // A wrong sensor or a reversed coil can make a unit's gap guard act before the watch is sure.
    private Outcome WithTrueCause(Outcome outcome) =>
        outcome is { Status: RunStatus.Fault } && outcome.Reason == Reasons.Name(Reason.TooClose) && watch?.CauseOfTooClose() is { } cause
            ? cause with { Message = $"{cause.Message} Unit {outcome.Unit} had stopped as too close.", TimeS = outcome.TimeS }
            : outcome;

    // The watch takes a unit's amplitudes to hold between its reports. With few reports it misses a whole braking.
    private Outcome? WatchedTrouble() => watch?.Trouble is not { } trouble ? null
        : Array.Find(units, unit => unit.Overloaded) is { } slow
            ? TroubleOf(slow).Overload($"The ground could not follow the flight, which looked like {trouble.Reason}.")
            : trouble with { TimeS = TimeS };

    private Outcome? FirstTrouble() =>
        units.Select(TroubleOf).Select(of => of.Own ?? of.Silence(station.Period)).FirstOrDefault(found => found is not null);

    private Outcome? UntakenGoal() => Goals.Overdue(RunPeriod) is { } unit ? TroubleOf(station[unit]).UntakenGoal : null;

    private UnitTrouble TroubleOf(UnitContact unit) => new(unit, TimeS);

    private static string Describe(Experiments.GoalChange change) =>
        Invariant($"Goals from {change.TimeS:F1} s on: {Describe(change.GoalsM)}.");

    private static string Describe(IReadOnlyList<double> goalsM) => string.Join(", ", goalsM.Select(goal => Invariant($"{goal} m")));

    private void StopAll()
    {
        station.Command = SyncCommand.Stop;
        station.Forces = null;
        Phase = RunPhase.Stopping;
        Goals.Close();
        for (int tries = 0; tries < StopPeriods && units.Any(IsUnconfirmed); tries++)
        {
            Tick();
        }

        foreach (UnitContact unit in units.Where(IsUnconfirmed))
        {
            string why = TroubleOf(unit).Silence(station.Period) is { } silence
                ? $"{silence.Reason}: {silence.Message}"
                : "It did not confirm.";
            Log(new RunEvent(TimeS, unit.Number, "stop-unconfirmed", $"{why} Without syncs a unit stops within 2 s."));
        }
    }

    // The coils are off and the outcome stands, so a port that is lost now only leaves less to replay.
    private void RecallLost(CancellationToken cancel)
    {
        station.Heard -= Record;
        lost.Close();
        int[] stopped = [.. units.Where(unit => unit is { State: UnitState.Stopped, Restarted: false }).Select(unit => unit.Number)];
        try
        {
            for (int tries = 0; tries < (cancel.IsCancellationRequested ? BriefRecallPeriods : RecallPeriods) && stopped.Any(lost.AnyOf);
                tries++)
            {
                (RecallMessage Request, int Unit)? next = lost.Next(RunPeriod, stopped);
                station.Tick(next?.Request, next?.Unit ?? Protocol.AllUnits);
            }
        }
        catch (RadioLostException error)
        {
            Log(new RunEvent(TimeS, null, "recall-failed", $"{error.Message} A replay may end at the first lost row."));
        }
    }

    private void Recover(int unit, InputsMessage answer) => lost.Take(unit, answer).ForEach(sink.AddRecovered);

    private bool IsUnconfirmed(UnitContact unit) => unit.Report is not null && unit.State != UnitState.Stopped;

    private void Tick(Message? command = null, int unit = Protocol.AllUnits)
    {
        station.Tick(command, unit);
        Progressed?.Invoke();
        if (station.Period % FlushPeriods == 0)
        {
            sink.Flush();
        }
    }

    private void Log(Outcome outcome)
    {
        if (outcome.Status != RunStatus.Completed)
        {
            Log(new RunEvent(outcome.TimeS ?? TimeS, outcome.Unit, outcome.Reason, outcome.Message));
        }
    }

    private void Record(UnitContact unit, UnitReport report)
    {
        if (!units.Contains(unit))
        {
            return;
        }

        int period = report.Period - station.StartPeriod;
        if (started && report is TelemetryMessage telemetry && period >= 0 && period < plan.DurationPeriods)
        {
            lost.Heard(unit.Number, period);
            foreach (TelemetryRow row in TelemetryRows.From(telemetry, plan, unit.Number, period))
            {
                sink.Add(row);
                RowLogged?.Invoke(row);
                watch?.Add(row);
                pilot?.Add(row);
            }

            if (Goals.Confirm(unit.Number, telemetry.GoalRevision, period) is { } change)
            {
                Log(new RunEvent(TimeS, null, "goal-change", Describe(change)) { LiveGoals = change });
            }
        }
        else if (!started)
        {
            Progressed?.Invoke();
        }

        if (unit.State == UnitState.Stopped && confirmed.Add(unit.Number))
        {
            string after = unit.Restarted ? ", after a restart" : "";
            Log(new RunEvent(TimeS, unit.Number, "stopped", $"{Reasons.Name(unit.Reason)}{after}: {Reasons.Explain(unit.Reason)}"));
        }
    }
}

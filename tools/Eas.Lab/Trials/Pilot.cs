using Eas.Experiments;
using Eas.Ground;
using Eas.Ground.Flying;
using Eas.OwnLaws;
using Eas.Runs;

namespace Eas.Trials;

/// <summary>Flies a rig's units to an experiment's start, and then the experiment. One pilot flies a whole series.</summary>
/// <param name="newSession">Begins a session with the rig.</param>
/// <param name="source">What the rig is.</param>
/// <param name="view">Shows the flights.</param>
public sealed class Pilot(Func<Station> newSession, RunSource source, IPilotView view)
{
    public const string StartNotReached = "start-not-reached";

    /// <summary>Within a run's folder: the log of a flight to the start. It stays only if that flight failed.</summary>
    public const string ApproachFolder = "to-start";

    // A unit that has been silent for this long is left to the check before arming, which names it.
    private const int SilentPeriods = 80;

    private Drift? drift;
    private int risePercent;
    private int idleUntilPercent = HeatBudget.ToArmPercent;

    public RunSource Source => source;

    public StartTolerance Tolerance { get; init; } = StartTolerance.Usual;

    public LawConsole LawConsole { get; init; } = LawConsole.Plain;

    /// <summary>Every link must be right at once, so a longer chain gets more.</summary>
    public static int MostAttempts(Experiment experiment) => 15 + (5 * experiment.Links.Count);

    /// <summary>If the start is not reached, the run is a refused one that says why, unless the operator stopped it.</summary>
    /// <returns>The run's recorder, for the caller to finish and dispose of.</returns>
    public (RunRecorder Recorder, Outcome Outcome) Fly(Experiment experiment, RunFolder folder, CancellationToken cancel)
    {
        drift ??= new Drift(experiment.Links.Count, Tolerance);
        string last = "";
        for (int attempt = 1; attempt <= MostAttempts(experiment); attempt++)
        {
            // The gliders would coast while a law loads, so that comes before the flight to the start.
            Station station = newSession();
            using LawPilot? law =
                experiment.FlownLaw is null ? null : new LawPilot(experiment, new NoLog(), !station.IsRealTime, LawConsole, cancel);
            double controlStartS = Math.Min(experiment.ControlStartS, experiment.DurationS);
            double coastS = drift.ArmingS + controlStartS;
            IReadOnlyList<double> aimM = drift.Aim(experiment.Links.Select(link => link.StartM), coastS);
            if ((law?.Load() ?? GetReady(station, experiment, cancel)) is { } refusal)
            {
                return Unflown(experiment, folder, refusal);
            }

            Experiment flown = new Briefing(station, experiment, cancel).Experiment;
            var budget = HeatBudget.Of(flown, risePercent);
            var approach = new Approach(flown, station, aimM, coastS, budget);
            List<RunEvent> hazards = [];
            if (FlyToStart(station, approach, folder, hazards, cancel) is { } failure)
            {
                return Unflown(experiment, folder, failure, hazards);
            }

            idleUntilPercent = approach.TooWarm ? budget.MostPercent * 2 / 3 : HeatBudget.ToArmPercent;
            if (approach.TooWarm)
            {
                CallOff($"The coils do not cool to {budget.MostPercent} % while they hold the start.");
                continue;
            }

            var recorder = new RunRecorder(folder, experiment, null, source);
            station = newSession();
            var gate = new StartGate(station, experiment, Tolerance, drift.TiltMPerS2, attempt);
            Outcome outcome = FlyFromStart(station, experiment, recorder, gate, law, cancel);
            if (gate.Links is { } found)
            {
                drift.Learn(aimM, found, gate.CoastS, controlStartS);
            }

            if (outcome != gate.Miss)
            {
                return (recorder, outcome);
            }

            recorder.Dispose();
            folder.Discard(FolderKind.Run);
            CallOff(outcome.Message, ", as the units may not be at the start");

            void CallOff(string finding, string cause = "") =>
                view.Tell($"Attempt {attempt} of {MostAttempts(experiment)} was called off{cause}. {last = finding}");
        }

        return Unflown(experiment, folder, new Outcome(
            RunStatus.Refused, StartNotReached,
            $"In {MostAttempts(experiment)} attempts the units were never surely within {Tolerance} of the start. The last: {last} "
            + "They coast until control starts: level the track, shorten control_start_s, or widen --start-tolerance."));
    }

    private (RunRecorder, Outcome) Unflown(Experiment experiment, RunFolder folder, Outcome why, List<RunEvent>? hazards = null)
    {
        var recorder = new RunRecorder(folder, experiment, null, source);
        recorder.Add(new RunEvent(0, why.Unit, why.Reason, why.Message));
        hazards?.ForEach(hazard => recorder.Add(hazard with { TimeS = 0 }));
        return (recorder, why with { Status = why.Status == RunStatus.Stopped ? why.Status : RunStatus.Refused, TimeS = null });
    }

    // Finds the units, and waits until they are cool enough to arm. Returns why they cannot fly, or null.
    private Outcome? GetReady(Station session, Experiment experiment, CancellationToken cancel)
    {
        int Heat() => experiment.Units.Select(unit => session[unit]).Where(unit => session.Period - unit.HeardInPeriod < SilentPeriods)
            .Max(unit => unit.Report?.CoilHeatPercent) ?? 0;

        view.Listen(session, experiment);
        try
        {
            // The periods that a law took to load must not count against the units' time to answer.
            session.Tick();
            if (new Briefing(session, experiment, cancel).Refusal is { } refusal)
            {
                return refusal;
            }

            if (Heat() > idleUntilPercent)
            {
                view.Tell($"Waiting with the coils off, until they have cooled from {Heat()} % to {idleUntilPercent} %.");
            }

            while (!cancel.IsCancellationRequested && session.Busy is null && Heat() > idleUntilPercent)
            {
                session.Tick();
            }

            return cancel.IsCancellationRequested ? Outcome.StoppedByOperator(0) : session.Busy;
        }
        catch (RadioLostException error)
        {
            return new Outcome(RunStatus.Refused, ExperimentRun.PortLost, error.Message);
        }
    }

    // Null once the units are let go. Adds to the hazards.
    private Outcome? FlyToStart(Station session, Approach approach, RunFolder folder, List<RunEvent> hazards, CancellationToken cancel)
    {
        Action<Task<Outcome>> Watch(ExperimentRun run)
        {
            run.EventLogged += happened => hazards.AddRange(Hazard.IsToldBy(happened) ? [happened] : []);
            return view.Watch(run, () => approach.Activity);
        }

        string path = Enumerable.Range(1, int.MaxValue)
            .Select(copy => folder.PathOf(copy == 1 ? ApproachFolder : $"{ApproachFolder}-{copy}")).First(free => !Path.Exists(free));
        Outcome outcome;
        using (var recorder = new RunRecorder(RunFolder.Create(path, ""), approach.Experiment, null, source))
        {
            var options = new FlightOptions { Monitors = [approach] };
            outcome = RealTimeFlight.Fly(session, approach.Experiment, recorder, options, Watch, cancel);
            if (outcome is { Status: RunStatus.Fault, Reason: not Outcome.LogFailed })
            {
                recorder.Finish(outcome);
                return outcome with { Message = $"On the way to the start: {outcome.Message} That flight's log is in {path}." };
            }
        }

        Directory.Delete(path, recursive: true);
        return outcome.Status == RunStatus.Completed ? null : outcome with { Message = $"On the way to the start: {outcome.Message}" };
    }

    private Outcome FlyFromStart(
        Station session, Experiment experiment, RunRecorder recorder, StartGate gate, LawPilot? law, CancellationToken cancel)
    {
        Dictionary<int, int> firstHeat = [];
        return RealTimeFlight.Fly(session, experiment, recorder, gate.Open() with { LoadedLaw = law }, run =>
        {
            run.RowLogged += row =>
            {
                firstHeat.TryAdd(row.Unit, row.CoilHeatPercent);
                risePercent = Math.Max(risePercent, row.CoilHeatPercent - firstHeat[row.Unit]);
            };
            return view.Watch(run, null);
        }, cancel);
    }
}

using System.Diagnostics;
using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;
using Eas.OwnLaws;
using Eas.Runs;
using Eas.VirtualBoard;
using Firmware.Core.Timing;

namespace Eas.Simulator;

/// <summary>One simulated run: the ground station flies a virtual rig, and the truth is recorded beside its log.</summary>
public sealed class Simulation
{
    private const long TruthInterval = 100 * Nanoseconds.Millisecond;
    private const long PaceInterval = 20 * Nanoseconds.Millisecond;
    private const long WaveformInterval = 500 * Nanoseconds.Microsecond;

    // A sync's frame on the ground's UART and on a unit's, and the idle time before the unit's driver hands it over. The
    // first and the last have a second stop bit.
    private const int SyncBits = (27 * 11) + (27 * 10) + (10 * 11);

    private readonly Experiment experiment;
    private readonly SimulationSettings settings;
    private readonly Fault[] faults;
    private readonly FaultInjector injector;
    private bool paced;

    /// <exception cref="Files.InputException">The plan, the plant, one of its settings or a fault is wrong.</exception>
    public Simulation(Experiment experiment, SimulationSettings settings, IReadOnlyList<UnitDescription>? units = null)
    {
        PlanLimits.Require(experiment);
        this.experiment = experiment;
        this.settings = settings;
        faults = [.. settings.Faults.Select(text => Fault.Parse(text, experiment))];
        Plant plant = PlantSetting.ApplyAll(Plant.Named(settings.Plant, experiment), settings.PlantSettings);
        Rig = new Rig(experiment, plant, settings.Seed, units);
        injector = new FaultInjector(Rig);
    }

    /// <summary>Once the start is fixed: the rig's time at the run's time 0.</summary>
    public event Action<long>? StartScheduled;

    /// <summary>The ground station's run, just before it arms the units.</summary>
    public event Action<ExperimentRun>? Prepared;

    public Rig Rig { get; }

    /// <summary>Holds the rig back to the wall clock while the ground station flies it. No result depends on it.</summary>
    public bool RealTime { get; init; }

    public LawConsole LawConsole { get; init; } = LawConsole.Plain;

    /// <summary>Flies the run. The rig goes on to the experiment's end and through the coast, so the truth shows what followed.</summary>
    public Outcome Run(IRunSink sink, CancellationToken cancel = default)
    {
        Array.ForEach(Array.FindAll(faults, fault => fault.StartS is null), fault => injector.Schedule(fault, 0));
        int session = new Noise(settings.Seed, "session").Whole(0, 1 << 16);
        var station = new Station(new XBeeLink(Rig.Port, Rig.RadioMode), Rig.Units[0].Description.Rig, session);
        var run = new ExperimentRun(station, experiment, sink);
        run.LawConsole = LawConsole;
        long end = -1;
        run.StartScheduled += syncMicroseconds => end = Begin(syncMicroseconds, sink);
        Prepared?.Invoke(run);
        paced = RealTime;
        Pace(Stopwatch.StartNew(), TimeSpan.Zero);
        Outcome outcome = run.Fly(cancel);
        paced = false;

        byte[] unheard = new byte[256];
        while (Rig.Now <= end && !cancel.IsCancellationRequested)
        {
            Rig.Port.Read(unheard, Rig.Port.NowMicroseconds + 1);
        }

        return outcome;
    }

    /// <summary>In place of <see cref="Run"/>: goes as far as arming the units. Returns the refusal, or null if they would fly.</summary>
    public Outcome? Rehearse(CancellationToken cancel = default)
    {
        using var armed = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        StartScheduled += _ => armed.Cancel();
        Prepared += run => run.LawConsole = null;
        Outcome outcome = Run(new MetricsSink(experiment), armed.Token);
        cancel.ThrowIfCancellationRequested();
        return outcome.Status == RunStatus.Refused ? outcome : null;
    }

    // Time lost on a busy computer is not made up for, so that the operator never sees the run race.
    private void Pace(Stopwatch clock, TimeSpan due)
    {
        if (paced)
        {
            TimeSpan now = clock.Elapsed;
            TimeSpan interval = TimeSpan.FromSeconds(Nanoseconds.ToSeconds(PaceInterval));
            Thread.Sleep(due > now ? due - now : TimeSpan.Zero);
            Rig.At(Rig.Now + PaceInterval, () => Pace(clock, now - due > 5 * interval ? now : due + interval));
        }
    }

    // Units put a sync of the mean delay at a fixed point of their period, so that is where their time 0 lies.
    private long Begin(long syncMicroseconds, IRunSink sink)
    {
        long delay = (SyncBits * Rig.Units[0].Board.Uart.CharacterTime / 10)
            + Nanoseconds.FromSeconds((Rig.Plant.ShortestRadioDelayS + Rig.Plant.LongestRadioDelayS) / 2);
        long exact = ((syncMicroseconds - PhaseClock.SyncArrivalMicroseconds) * Nanoseconds.Microsecond) + delay;
        long origin = (exact + (Rig.StepTime / 2)) / Rig.StepTime * Rig.StepTime;
        long end = origin + Nanoseconds.FromSeconds(experiment.DurationS + settings.CoastS);
        Array.ForEach(Array.FindAll(faults, fault => fault.StartS is not null), fault => injector.Schedule(fault, origin));

        void RecordTruth()
        {
            sink.AddTruth(Nanoseconds.ToSeconds(Rig.Now - origin), Rig.Track.PositionsM);
            if (Rig.Now < end)
            {
                Rig.At(Rig.Now + TruthInterval, RecordTruth);
            }
        }

        Rig.At(origin, RecordTruth);
        if (settings.Waveform)
        {
            Rig.Sampled += (time, currents) =>
            {
                if (time % WaveformInterval == 0 && time >= origin && time <= end)
                {
                    sink.AddWaveform(Nanoseconds.ToSeconds(time - origin), currents);
                }
            };
        }

        StartScheduled?.Invoke(origin);
        return end;
    }
}

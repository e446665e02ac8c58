using Eas.Experiments;
using Eas.Runs;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>A simulated run, with what the truth says of its end and of the minute after it.</summary>
internal sealed class CoastedFlight : MetricsSink
{
    /// <summary>How long the gliders are followed once the coils are off.</summary>
    public const double CoastS = 60;

    private readonly List<RunEvent> events = [];
    private readonly Rig rig;
    private readonly int links;
    private double lastCurrentS;

    private CoastedFlight(Experiment experiment, Rig rig)
        : base(experiment) => (this.rig, links) = (rig, experiment.Links.Count);

    public Outcome Outcome { get; private set; } = Outcome.Incomplete;

    public IReadOnlyList<RunEvent> Events => events;

    /// <summary>From the ground's decision to brake until the coils were off; 0 if it did not brake.</summary>
    public double BrakedS => lastCurrentS - events.Find(happened => happened.Name == "braking")?.TimeS ?? 0;

    /// <summary>The true speed of the fastest gap as the coils went off.</summary>
    public double LeftMS { get; private set; }

    /// <summary>Of all true gaps, over the run and the coast.</summary>
    public double LeastGapM { get; private set; } = double.PositiveInfinity;

    public double WidestGapM { get; private set; }

    public bool Warns(string reason) => events.Exists(happened => happened.Warning?.Reason == reason);

    public static CoastedFlight Fly(Trial trial)
    {
        Simulation simulation = trial.Build();
        var flight = new CoastedFlight(trial.Experiment, simulation.Rig);
        using var coasting = new CancellationTokenSource();
        simulation.Prepared += run => run.Ended += _ => coasting.Cancel();
        long origin = 0;
        simulation.StartScheduled += start => flight.Look(origin = start);
        flight.Outcome = simulation.Run(flight, coasting.Token);

        // With the coils off, only the track matters.
        double[] off = new double[simulation.Rig.Units.Count * simulation.Rig.Units.Count];
        double offS = Nanoseconds.ToSeconds(simulation.Rig.Now - origin) - flight.lastCurrentS;
        for (; offS < CoastS; offS += Experiment.PeriodS)
        {
            simulation.Rig.Track.Advance(Experiment.PeriodS, off);
            flight.NoteGaps();
        }

        return flight;
    }

    public override void Add(RunEvent happened)
    {
        base.Add(happened);
        events.Add(happened);
    }

    private void Look(long origin)
    {
        NoteGaps();
        if (rig.Units.Any(unit => unit.Board.Amplifier.Running))
        {
            lastCurrentS = Nanoseconds.ToSeconds(rig.Now - origin);
            LeftMS = Enumerable.Range(0, links).Max(link => Math.Abs(rig.Track.GapM(link, 1) - rig.Track.GapM(link)));
        }

        rig.At(rig.Now + (20 * Nanoseconds.Millisecond), () => Look(origin));
    }

    private void NoteGaps()
    {
        for (int link = 0; link < links; link++)
        {
            (LeastGapM, WidestGapM) = (Math.Min(LeastGapM, rig.Track.GapM(link)), Math.Max(WidestGapM, rig.Track.GapM(link)));
        }
    }
}

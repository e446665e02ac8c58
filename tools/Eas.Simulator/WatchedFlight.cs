using Eas.Experiments;
using Eas.Runs;

namespace Eas.Simulator;

/// <summary>A simulated run, with what the truth says of the moment at which it stopped.</summary>
public sealed class WatchedFlight : MetricsSink
{
    private readonly Experiment experiment;
    private readonly List<RunWarning> warnings = [];
    private readonly Rig rig;
    private readonly double[] startsM;
    private bool ended;

    private WatchedFlight(Experiment experiment, Rig rig)
        : base(experiment)
    {
        (this.experiment, this.rig) = (experiment, rig);
        startsM = [.. experiment.Links.Select((_, link) => rig.Track.GapM(link))];
    }

    public Outcome Outcome { get; private set; } = Outcome.Incomplete;

    public IReadOnlyList<RunWarning> Warnings => warnings;

    /// <summary>Whether the ground's watch gave the reason, and no unit.</summary>
    public bool StoppedByWatch => Outcome.Status == RunStatus.Fault && Outcome.Message.StartsWith("Link ", StringComparison.Ordinal);

    /// <summary>When the last amplifier had gone off, to the next period.</summary>
    public double StopS { get; private set; }

    /// <summary>The true gap then, of the link that was furthest beyond its span.</summary>
    public double GapM { get; private set; }

    /// <summary>The furthest that a true gap had been beyond the span from its start to its goals; null in open loop.</summary>
    public double? BeyondM { get; private set; }

    /// <param name="gapsM">Where the units really stand; null for the experiment's start.</param>
    public static WatchedFlight Fly(Trial trial, IReadOnlyList<double>? gapsM = null)
    {
        Simulation simulation = trial.Build();
        if (gapsM is not null)
        {
            simulation.Rig.Track.Place(gapsM);
        }

        using var coasting = new CancellationTokenSource();
        simulation.Prepared += run => run.Ended += _ => coasting.Cancel();
        var flight = new WatchedFlight(trial.Experiment, simulation.Rig);
        flight.Outcome = simulation.Run(flight, coasting.Token);
        return flight;
    }

    public override void Add(RunEvent happened)
    {
        base.Add(happened);
        if (happened.Warning is { } warning)
        {
            warnings.Add(warning);
        }
    }

    public override void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
    {
        base.AddTruth(timeS, positionsM);
        if (ended)
        {
            return;
        }

        double Beyond(int link)
        {
            double[] marksM =
            [
                startsM[link], experiment.Links[link].GoalM ?? startsM[link],
                .. experiment.GoalChanges.Where(change => change.TimeS <= timeS).Select(change => change.GoalsM[link]),
            ];
            return Math.Max(rig.Track.GapM(link) - marksM.Max(), marksM.Min() - rig.Track.GapM(link));
        }

        int worst = Enumerable.Range(0, startsM.Length).MaxBy(Beyond);
        (StopS, GapM) = (timeS, rig.Track.GapM(worst));
        BeyondM = experiment.Controller == ControllerKind.OpenLoop ? null : Math.Max(BeyondM ?? 0, Beyond(worst));
        ended = rig.Released && !rig.Units.Any(unit => unit.Board.Amplifier.Running);
    }
}

using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Eas.VirtualBoard;

namespace Eas.Simulator.Tests;

/// <summary>A simulated run with everything that it produced, for tests to look at.</summary>
internal sealed class Flown : MetricsSink
{
    /// <summary>Below the PWM's smallest step.</summary>
    public const double ZeroA = 1e-4;

    private long? origin;

    public Flown(
        Experiment experiment, string[]? faults = null, string[]? plantSet = null, string plant = "bench", long seed = 1,
        Func<UnitDescription, UnitDescription>? describe = null, double coastS = 0)
        : base(experiment)
    {
        Experiment = experiment;
        var settings = new SimulationSettings
        {
            Plant = plant,
            Seed = seed,
            CoastS = coastS,
            Faults = faults ?? [],
            PlantSettings = PlantSetting.Parse(plantSet ?? []),
        };
        Simulation = new Simulation(experiment, settings, [.. UnitFactory.Describe(experiment).Select(describe ?? (unit => unit))]);
        Simulation.StartScheduled += time => origin = time;
        Rig.Sampled += Watch;
    }

    public Experiment Experiment { get; }

    public Simulation Simulation { get; }

    public Rig Rig => Simulation.Rig;

    public Outcome Outcome { get; private set; } = Outcome.Incomplete;

    public List<TelemetryRow> Rows { get; } = [];

    public List<RunEvent> Events { get; } = [];

    public List<double[]> TrueGaps { get; } = [];

    /// <summary>By unit, the last time of the run at which its coil carried current; no entry if it never did.</summary>
    public Dictionary<int, double> LastCurrentS { get; } = [];

    /// <summary>When any coil first carried current; negative before the start is fixed.</summary>
    public double? FirstCurrentS { get; private set; }

    public double PeakA { get; private set; }

    /// <summary>A built-in experiment, cut short and with its control starting at once.</summary>
    public static Experiment Short(string name, double seconds) =>
        ExperimentSource.Load(name) with { DurationS = seconds, ControlStartS = 1 };

    public Flown Fly(CancellationToken cancel = default)
    {
        Outcome = Simulation.Run(this, cancel);
        return this;
    }

    /// <summary>Flies without the ground's watch, which would stop a rig that is made to stand still.</summary>
    public Flown Unwatched()
    {
        Simulation.Prepared += run => run.Watched = false;
        return this;
    }

    /// <summary>Does something at a time of the run.</summary>
    public Flown At(double timeS, Action action)
    {
        Simulation.StartScheduled += time => Rig.At(time + Nanoseconds.FromSeconds(timeS), action);
        return this;
    }

    public override void Add(TelemetryRow row)
    {
        base.Add(row);
        Rows.Add(row);
    }

    public override void Add(RunEvent happened)
    {
        base.Add(happened);
        Events.Add(happened);
    }

    public override void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
    {
        base.AddTruth(timeS, positionsM);
        double[] positions = positionsM.ToArray();
        TrueGaps.Add([.. positions.Zip(positions.Skip(1), (left, right) => right - left)]);
    }

    private void Watch(long time, double[] currents)
    {
        for (int place = 0; place < currents.Length; place++)
        {
            if (Math.Abs(currents[place]) > ZeroA)
            {
                double timeS = origin is { } start ? Nanoseconds.ToSeconds(time - start) : -1;
                LastCurrentS[Experiment.Units[place]] = timeS;
                FirstCurrentS ??= timeS;
                PeakA = Math.Max(PeakA, Math.Abs(currents[place]));
            }
        }
    }
}

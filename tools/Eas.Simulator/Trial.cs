using System.Collections.Concurrent;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator.LeastTime;

namespace Eas.Simulator;

/// <summary>What to simulate; paper-6 on the bench plant unless changed.</summary>
public sealed record Trial
{
    /// <summary>The most that PLINQ runs at a time.</summary>
    public const int MostJobs = 512;

    public string Name { get; init; } = "paper-6";

    /// <summary>Replaces the controller of a closed-loop experiment.</summary>
    public string? Controller { get; init; }

    /// <summary>Replaces the experiment's shape of tone.</summary>
    public Tones? Tones { get; init; }

    /// <summary>Whether <see cref="Fly"/> takes an <see cref="AveragedRun"/> in place of the full firmware.</summary>
    public bool Averaged { get; init; }

    public string Plant { get; init; } = Simulator.Plant.BenchName;

    public long Seed { get; init; } = 1;

    public IReadOnlyList<string> PlantSettings { get; init; } = [];

    public IReadOnlyList<string> Faults { get; init; } = [];

    public Func<Experiment, Experiment> Change { get; init; } = experiment => experiment;

    public Experiment Experiment => ExperimentSource.Load(Name) is var loaded && loaded.Controller == ControllerKind.OpenLoop
        ? Change(Tones is null ? loaded : new ExperimentOverrides { Tones = Tones }.ApplyTo(loaded))
        : Change((ExperimentOverrides.Parse(Controller) with { Tones = Tones }).ApplyTo(loaded));

    private SimulationSettings Settings =>
        new() { Plant = Plant, Seed = Seed, PlantSettings = PlantSetting.Parse(PlantSettings), Faults = Faults };

    public Simulation Build() => new(Experiment, Settings);

    public (Outcome Outcome, RunMetrics Metrics) Fly(CancellationToken cancel = default)
    {
        Experiment experiment = Experiment;
        var sink = new MetricsSink(experiment);
        Outcome outcome = Averaged ? new AveragedRun(experiment, Settings) { Cancel = cancel }.Run(sink) : Build().Run(sink, cancel);
        return (outcome, sink.Result());
    }

    /// <summary>The <see cref="SettlingLimit"/> of the first move, on the bench plant whichever this trial flies on.</summary>
    /// <exception cref="InvalidOperationException">It has none.</exception>
    public double LimitS(CancellationToken cancel = default) => SettlingLimit.Of(Experiment, cancel)?.Seconds
        ?? throw new InvalidOperationException($"No least time was found for {Name}, seed {Seed}.");

    /// <summary>This trial with seeds 1 to <paramref name="count"/>.</summary>
    public IEnumerable<Trial> Seeds(int count) => Enumerable.Range(1, count).Select(seed => this with { Seed = seed });

    public (Outcome Outcome, RunMetrics Metrics)[] FlySeeds(int count) => OnAllCores(Seeds(count), trial => trial.Fly());

    /// <summary>The results are in the trials' order.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static T[] OnAllCores<TTrial, T>(IEnumerable<TTrial> trials, Func<TTrial, T> fly, CancellationToken cancel = default) =>
        OnAllCores(trials, fly, Math.Min(Environment.ProcessorCount, MostJobs), cancel);

    /// <summary>The same for any kind of run, at most <paramref name="jobs"/> at a time.</summary>
    public static T[] OnAllCores<TRun, T>(IEnumerable<TRun> runs, Func<TRun, T> fly, int jobs, CancellationToken cancel) =>
    [
        .. Partitioner.Create(runs, EnumerablePartitionerOptions.NoBuffering).AsParallel().AsOrdered()
            .WithDegreeOfParallelism(jobs).WithCancellation(cancel).Select(fly),
    ];
}

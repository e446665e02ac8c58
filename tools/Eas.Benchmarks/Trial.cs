using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>What to simulate; paper-6 on the bench plant unless changed.</summary>
internal sealed record Trial
{
    public string Name { get; init; } = "paper-6";

    /// <summary>Replaces the controller of a closed-loop experiment.</summary>
    public string? Controller { get; init; }

    public string Plant { get; init; } = Simulator.Plant.BenchName;

    public long Seed { get; init; } = 1;

    public string[] PlantSettings { get; init; } = [];

    public Func<Experiment, Experiment> Change { get; init; } = experiment => experiment;

    public Experiment Experiment => ExperimentSource.Load(Name) is var loaded && loaded.Controller == ControllerKind.OpenLoop
        ? Change(loaded)
        : Change(ExperimentOverrides.Parse(Controller).ApplyTo(loaded));

    public Simulation Build() =>
        new(Experiment, new SimulationSettings { Plant = Plant, Seed = Seed, PlantSettings = PlantSetting.Parse(PlantSettings) });

    public (Outcome Outcome, RunMetrics Metrics) Fly()
    {
        var sink = new MetricsSink(Experiment);
        return (Build().Run(sink), sink.Result());
    }

    /// <summary>Seeds 1 to <paramref name="count"/>, on all cores.</summary>
    public (Outcome Outcome, RunMetrics Metrics)[] FlySeeds(int count) =>
        [.. ParallelEnumerable.Range(1, count).AsOrdered().Select(seed => (this with { Seed = seed }).Fly())];
}

using Eas.Experiments;
using Eas.OwnLaws;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>One experiment with one value of each varied parameter.</summary>
/// <param name="Number">From 1, in the order of the sweep's files.</param>
/// <param name="Values">By axis.</param>
public sealed record SweepCase(int Number, Experiment Experiment, SimulationSettings Settings, IReadOnlyList<string> Values)
{
    internal bool HasGoal => Experiment.Controller != ControllerKind.OpenLoop;

    internal string Controller => RunLabels.Controller(Experiment);

    public SweepRow Fly(long seed, bool averaged, CancellationToken cancel) => Fly(seed, averaged, LawConsole.Plain, cancel);

    public SweepRow Fly(long seed, bool averaged, LawConsole console, CancellationToken cancel)
    {
        var sink = new MetricsSink(Experiment);
        SimulationSettings seeded = Settings with { Seed = seed };
        Outcome outcome = averaged
            ? new AveragedRun(Experiment, seeded) { Cancel = cancel, LawConsole = console }.Run(sink)
            : new Simulation(Experiment, seeded) { LawConsole = console }.Run(sink, cancel);
        RunMetrics metrics = sink.Result();
        return new SweepRow(this, seed, outcome, FormationFigures.Of(outcome, metrics))
        {
            Warnings = IgnoredGains.OfChanged(Experiment) is { } ignored ? [ignored, .. metrics.Warnings] : metrics.Warnings,
        };
    }
}

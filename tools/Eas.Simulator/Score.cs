using Eas.Experiments;
using Eas.Runs;

namespace Eas.Simulator;

/// <summary>How well a closed-loop run did on the true gaps. Each figure is that of the worst link or coil.</summary>
/// <param name="SettlingS">To the first goals, from the start of control. Infinite if the run ended early or never settled.</param>
/// <param name="OvershootM">Past any goal.</param>
/// <param name="MeanErrorM">Over the run's last 30 s. Infinite if the last goal held for less.</param>
/// <param name="PowerW">The mean over the run's last 30 s.</param>
public sealed record Score(double SettlingS, double OvershootM, double MeanErrorM, double PowerW)
{
    private const double Never = double.PositiveInfinity;

    /// <summary>Why the run ended early. In a summary, one entry for each run that did.</summary>
    public IReadOnlyList<string> Stops { get; init; } = [];

    /// <summary>The reasons of the run's warnings. In a summary, one entry for each run that had it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static Score Of(Trial trial, CancellationToken cancel = default)
    {
        (Outcome outcome, RunMetrics metrics) = trial.Fly(cancel);
        return Of(trial.Experiment, outcome, metrics);
    }

    public static Score Of(Experiment experiment, Outcome outcome, RunMetrics metrics)
    {
        Score score = outcome.Status != RunStatus.Completed
            ? new Score(Never, Never, Never, Never) { Stops = [outcome.Reason] }
            : new Score(
                Math.Max(0, metrics.TrueGaps.Max(gap => gap.Legs[0].SettlingS ?? Never) - experiment.ControlStartS),
                metrics.TrueGaps.SelectMany(gap => gap.Legs).Max(leg => leg.OvershootM ?? 0),
                metrics.TrueGaps.Max(gap => gap.Legs[^1].MeanErrorM ?? Never),
                metrics.Coils.Select(coil => coil.MeanPowerW).DefaultIfEmpty().Max());
        return score with { Warnings = metrics.Warnings.Select(warning => warning.Reason).Distinct().ToArray() };
    }

    public static Score Median(IReadOnlyList<Score> runs) =>
        Summarise(runs, sorted => (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2);

    /// <summary>Each figure may come from another run.</summary>
    public static Score Worst(IReadOnlyList<Score> runs) => Summarise(runs, sorted => sorted[^1]);

    private static Score Summarise(IReadOnlyList<Score> runs, Func<double[], double> pick)
    {
        double Pick(Func<Score, double> figure) => pick([.. runs.Select(figure).Order()]);
        return new Score(Pick(run => run.SettlingS), Pick(run => run.OvershootM), Pick(run => run.MeanErrorM), Pick(run => run.PowerW))
        {
            Stops = [.. runs.SelectMany(run => run.Stops)],
            Warnings = [.. runs.SelectMany(run => run.Warnings)],
        };
    }
}

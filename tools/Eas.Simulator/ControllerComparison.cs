using System.Globalization;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Simulator;

/// <summary>Both controllers and both shapes of tone on the paper's closed-loop experiments, beside its hardware and the limits.</summary>
/// <param name="Seeds">How many runs each median is of.</param>
public sealed record ControllerComparison(int Seeds, IReadOnlyList<ComparedExperiment> Experiments)
{
    private static readonly Trial[] Entrants =
        [new() { Controller = "paper" }, new() { Controller = "fast" }, new() { Controller = "fast", Tones = Tones.Flat }];

    private static readonly Lazy<(string Name, double LimitS)[]> SineLimits =
        new(() => [.. Names.Select(name => (name, new Trial { Name = name }.LimitS()))]);

    /// <summary>The paper's closed-loop experiments.</summary>
    public static IReadOnlyList<string> Names => ["paper-3", "paper-4", "paper-5", "paper-6", "paper-7", "paper-8"];

    /// <summary>Each one's <see cref="LeastTime.SettlingLimit"/> with sines.</summary>
    public static IReadOnlyList<(string Name, double LimitS)> Limits => SineLimits.Value;

    /// <summary>Flies the full firmware on the bench plant, on all cores.</summary>
    /// <param name="progress">Gets the share that is done, from 0 to 1.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static ControllerComparison Fly(int seeds, Action<double> progress, CancellationToken cancel)
    {
        Trial[] trials = [.. Names.SelectMany(name => Entrants.SelectMany(entrant => (entrant with { Name = name }).Seeds(seeds)))];
        int done = 0;
        Score Run(Trial trial)
        {
            Score score = Score.Of(trial, cancel);
            progress((double)Interlocked.Increment(ref done) / trials.Length);
            return score;
        }

        Score[] medians = [.. Trial.OnAllCores(trials, Run, cancel).Chunk(seeds).Select(Score.Median)];
        cancel.ThrowIfCancellationRequested();
        return new ControllerComparison(seeds, [.. Limits.Zip(medians.Chunk(Entrants.Length), (limit, scores) =>
            new ComparedExperiment(limit.Name, HardwareS(limit.Name), scores[0], scores[1], limit.LimitS)
            {
                Flat = (scores[2], (Entrants[2] with { Name = limit.Name }).LimitS(cancel)),
            })]);
    }

    /// <summary>What the figures are, for a title.</summary>
    public string Method => $"bench plant, full firmware, {(Seeds == 1 ? "one seed" : $"medians of {Seeds} seeds")}";

    internal bool HasFlat => Experiments.All(row => row.Flat is not null);

    /// <summary>A sentence for each reason for which runs ended early or were warned of.</summary>
    internal IEnumerable<string> Caveats =>
        from row in Experiments
        from entrant in ScoresOf(row).Zip(["paper's controller", "fast", "fast with flat tops"])
        from caveat in entrant.First.Stops.Select(reason => $"ended early with {reason}, and count as the worst")
            .Concat(entrant.First.Warnings.Select(reason => $"had the warning {reason}")).CountBy(words => words)
        select $"{row.Name}, {entrant.Second}: {caveat.Value} of {Seeds} runs {caveat.Key}.";

    public TextTable Settling() => new(
        $"Seconds to settle from the start of control (simulated: {Method})",
        [
            "Experiment", "Paper's hardware", "Paper's controller", "Fast", "Limit", "Fast / limit",
            .. HasFlat ? ["Fast, flat tops", "Limit, flat tops", "Fast / limit, flat tops"] : (string[])[],
        ],
        [
            .. Experiments.Select(row => (string[])
            [
                row.Name, Figure(row.HardwareS, 1), Figure(row.Paper.SettlingS, 1), .. AgainstLimit((row.Fast, row.LimitS)),
                .. HasFlat ? AgainstLimit(row.Flat!.Value) : [],
            ]),
        ],
        LabelColumns: 1)
    {
        Notes =
        [
            "Settled: the slowest link's true gap stays within 7.5 mm of its first goal. Limit: the best that 2.35 A allows.",
            "The tones are sines, unless a column says flat tops.",
            "The hardware's figures are the paper's, on the units' own estimates, less the 5 s before control that they include.",
            .. Caveats,
        ],
    };

    public TextTable Quality() => new(
        $"The worst link or coil, paper's controller / fast{(HasFlat ? " / fast with flat tops" : "")}",
        ["Experiment", "Overshoot mm", "Mean error mm", "Coil power W"],
        [
            .. Experiments.Select(row => new[]
            {
                row.Name, Each(row, score => score.OvershootM * 1e3, 1), Each(row, score => score.MeanErrorM * 1e3, 2),
                Each(row, score => score.PowerW, 1),
            }),
        ],
        LabelColumns: 1)
    {
        Notes = ["Error and power are means over the run's last 30 s."],
    };

    /// <summary>A figure of a <see cref="Score"/> as text.</summary>
    public static string Figure(double value, int decimals) =>
        double.IsFinite(value) ? value.ToString($"F{decimals}", CultureInfo.InvariantCulture) : "never";

    private static string[] AgainstLimit((Score Fast, double LimitS) shape) =>
        [Figure(shape.Fast.SettlingS, 1), Figure(shape.LimitS, 1), Figure(shape.Fast.SettlingS / shape.LimitS, 2)];

    private Score[] ScoresOf(ComparedExperiment row) => HasFlat ? [row.Paper, row.Fast, row.Flat!.Value.Fast] : [row.Paper, row.Fast];

    private string Each(ComparedExperiment row, Func<Score, double> figure, int decimals) =>
        string.Join(" / ", ScoresOf(row).Select(score => Figure(figure(score), decimals)));

    private static double HardwareS(string name)
    {
        Experiment experiment = new Trial { Name = name }.Experiment;
        return PaperFigures.For(experiment).Where(figure => figure is { Source: RunSource.Hardware, LegIndex: 0 })
            .Max(figure => figure.Metrics.SettlingS ?? 0) - experiment.ControlStartS;
    }
}

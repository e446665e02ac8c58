using Eas.Experiments;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>What the fast controller's benchmarks share: their runs, and the cells that sum those up.</summary>
internal static class Scores
{
    public const int Seeds = 20;

    public static string[] Headers => ["Settling s", "Overshoot mm", "Mean error mm", "Coil power W", "Ended early"];

    /// <summary>With either shape of tone, and the fast controller, unless the command line names one.</summary>
    public static IEnumerable<Trial> Shapes(Trial basis) => Enum.GetValues<Tones>().Where(tones => tones == (basis.Tones ?? tones))
        .Select(tones => basis with { Tones = tones, Controller = basis.Controller ?? "fast" });

    public static string ShapeOf(Trial trial) => trial.Tones == Tones.Flat ? "flat" : "sine";

    public static Score[] Fly(IEnumerable<Trial> trials) => Trial.OnAllCores(trials, trial => Score.Of(trial));

    /// <summary>Under <see cref="Headers"/>, as median (worst).</summary>
    public static string[] Cells(Score[] scores) => Cells(Score.Median(scores), Score.Worst(scores));

    public static string[] Cells(Score typical, Score worst)
    {
        string Cell(Func<Score, double> figure, int decimals) =>
            $"{ControllerComparison.Figure(figure(typical), decimals)} ({ControllerComparison.Figure(figure(worst), decimals)})";
        return
        [
            Cell(score => score.SettlingS, 1),
            Cell(score => score.OvershootM * 1e3, 1),
            Cell(score => score.MeanErrorM * 1e3, 2),
            Cell(score => score.PowerW, 1),
            $"{worst.Stops.Count} {string.Join(", ", worst.Stops.Distinct())}".Trim()
                + string.Concat(worst.Warnings.CountBy(reason => reason).Select(same => $"; {same.Value} warned: {same.Key}")),
        ];
    }

    /// <summary>The experiment, move and seed, as <c>eas sim</c> takes them.</summary>
    public static string Options(Trial trial)
    {
        IReadOnlyList<Link> links = trial.Experiment.Links;
        string move = links.SequenceEqual((trial with { Change = experiment => experiment }).Experiment.Links) ? ""
            : $" --start {string.Join(',', links.Select(link => link.StartM))} --goal {string.Join(',', links.Select(link => link.GoalM))}";
        return $"{trial.Name}{move} --seed {trial.Seed}";
    }
}

using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Studies;

/// <summary>A law fitted to settling times. They jump when a swing leaves the band, so the search is a grid.</summary>
public sealed record FrictionFit(FrictionLaw Law, IReadOnlyList<GridPoint> Grid)
{
    /// <summary>The two ends of one link differ by 0.4 s on the hardware, and each figure is of a single run.</summary>
    public const double NearS = 1;

    public GridPoint Best => Grid.MinBy(point => point.MisfitS)!;

    public string[] Settings => Law.Settings(Best.Size, Best.Shape);

    /// <summary>The points that fit about as well as the best.</summary>
    public IReadOnlyList<GridPoint> Near => Best.MisfitS is var least ? [.. Grid.Where(point => point.MisfitS <= least + NearS)] : [];

    /// <summary>The best point without each experiment in turn.</summary>
    public IReadOnlyList<GridPoint> LeavingOneOut =>
    [
        .. Best.Settling.Select(figure => figure.Hardware.Experiment.Name).Distinct().Select(name =>
            Grid.MinBy(point => SimulatedFigure.MisfitS(point.Settling.Where(figure => figure.Hardware.Experiment.Name != name)))!),
    ];

    /// <summary>Flies the averaged mode at every point, each with seeds 1 to <paramref name="seeds"/>.</summary>
    public static FrictionFit Search(
        FrictionLaw law, IReadOnlyList<HardwareFigure> targets, string plant, int seeds, Action<double> progress,
        CancellationToken cancel)
    {
        (Outcome, RunMetrics) Fly(Experiment experiment, string[] settings, long seed)
        {
            var sink = new MetricsSink(experiment);
            Plant changed = PlantSetting.ApplyAll(Plant.Named(plant, experiment), PlantSetting.Parse(settings));
            return (new AveragedRun(experiment, changed, seed).Run(sink), sink.Result());
        }

        SimulatedFigure[][] figures =
            Simulate([.. law.Grid.Select(at => law.Settings(at.Size, at.Shape))], targets, 1, seeds, Fly, progress, cancel);
        return new FrictionFit(law, [.. law.Grid.Zip(figures, (at, settling) => new GridPoint(at.Size, at.Shape, settling))]);
    }

    /// <summary>For each plant's settings, the figures, from one run of each experiment and seed.</summary>
    internal static SimulatedFigure[][] Simulate(
        IReadOnlyList<string[]> plants, IReadOnlyList<HardwareFigure> figures, int firstSeed, int seeds,
        Func<Experiment, string[], long, (Outcome, RunMetrics)> fly, Action<double> progress, CancellationToken cancel)
    {
        HardwareFigure[][] groups = [.. figures.GroupBy(figure => figure.Experiment.Name).Select(group => group.ToArray())];
        (string[] Settings, HardwareFigure[] Figures)[] cases = [.. from settings in plants from own in groups select (settings, own)];
        double[][][] values = Batch.Fly(cases, firstSeed, seeds, double[] (each, seed) =>
        {
            (Outcome outcome, RunMetrics metrics) = fly(each.Figures[0].Experiment, each.Settings, seed);
            return [.. each.Figures.Select(figure => figure.In(outcome, metrics))];
        }, progress, cancel);
        return
        [
            .. cases.Zip(values).SelectMany(each => each.First.Figures.Select((figure, index) =>
                new SimulatedFigure(figure, [.. each.Second.Select(run => run[index])]))).Chunk(figures.Count),
        ];
    }
}

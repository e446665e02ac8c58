using Eas.Experiments;
using Eas.Runs;

namespace Eas.Studies;

/// <summary>A figure that the paper gives for its hardware, and how to take the same from unit 1's estimates in a run.</summary>
/// <param name="Quantity">With its unit.</param>
public sealed record HardwareFigure(Experiment Experiment, string Quantity, int Link, int Leg, double Value)
{
    public const string Settling = "settling s";

    private const int Observer = 1;

    private static readonly Dictionary<string, Func<LegMetrics, double?>> Quantities = new()
    {
        [Settling] = leg => leg.SettlingS,
        ["final gap mm"] = leg => leg.GoalM is null ? leg.FinalGapM * 1e3 : null,
        ["overshoot mm"] = leg => leg.OvershootM * 1e3,
        ["mean error mm"] = leg => leg.MeanErrorM * 1e3,
    };

    /// <summary>Whether the laws are fitted to it. They predict the others.</summary>
    public bool Fitted => Quantity == Settling && Experiment.Name is "paper-3" or "paper-4" or "paper-6" or "paper-7";

    /// <summary>The experiment, with the link or leg where it has several.</summary>
    public string Label =>
        Experiment.Name + (Experiment.Links.Count > 1 ? $" link {Observer}-{Neighbour}"
            : Experiment.GoalChanges.Count > 0 ? $" leg {Leg + 1}" : "");

    private int Neighbour => Experiment.Units.Skip(Link).First(unit => unit != Observer);

    public static IReadOnlyList<HardwareFigure> Of(Experiment experiment)
    {
        IReadOnlyList<PaperFigure> figures = PaperFigures.For(experiment);
        return
        [
            .. (from quantity in Quantities
                from figure in figures
                where figure is { Source: RunSource.Hardware, LinkIndex: not null, Unit: null or Observer }
                let value = quantity.Value(figure.Metrics)
                where value is not null
                select new HardwareFigure(experiment, quantity.Key, figure.LinkIndex!.Value, figure.LegIndex, value.Value))
                .DistinctBy(figure => (figure.Quantity, figure.Link, figure.Leg)),
        ];
    }

    /// <summary>Infinite if the run ended early, or never settled.</summary>
    public double In(Outcome outcome, RunMetrics metrics) =>
        (outcome.Status == RunStatus.Completed ? Quantities[Quantity](metrics.Estimate(Observer, Neighbour)!.Legs[Leg]) : null)
        ?? double.PositiveInfinity;
}

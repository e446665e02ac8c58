using Eas.Experiments;
using Eas.Runs;

namespace Eas.Simulator;

/// <summary>
/// The paper's figures for a whole formation, from every unit's estimates. Settling and overshoot are for the first goals, and
/// errors for the last 30 s of the last. Null means that a figure does not apply, or was not reached.
/// </summary>
public sealed record FormationFigures
{
    /// <summary>Of the slowest link, from t = 0.</summary>
    public double? SettlingS { get; init; }

    /// <summary>The same on the true gaps.</summary>
    public double? TrueSettlingS { get; init; }

    public double? OvershootM { get; init; }

    public double? MaxErrorM { get; init; }

    /// <summary>The mean over the links, as in the paper's summary. So are the next two.</summary>
    public double? MeanErrorM { get; init; }

    public double? RmsErrorM { get; init; }

    public double? ErrorVarianceM2 { get; init; }

    /// <summary>Of the hottest coil, over the last 30 s.</summary>
    public double? PowerW { get; init; }

    /// <summary>True gaps, left to right.</summary>
    public IReadOnlyList<double?> FinalGapsM { get; init; } = [];

    /// <summary>A run that did not reach its end has no figures: it may have left the band a moment later.</summary>
    public static FormationFigures Of(Outcome outcome, RunMetrics metrics) => outcome.Status != RunStatus.Completed ? new() : new()
    {
        SettlingS = OfAll(metrics.Links, link => link.Legs[0].SettlingS, Enumerable.Max),
        TrueSettlingS = OfAll(metrics.TrueGaps, link => link.Legs[0].SettlingS, Enumerable.Max),
        OvershootM = OfAll(metrics.Links, link => link.Legs[0].OvershootM, Enumerable.Max),
        MaxErrorM = OfAll(metrics.Links, link => link.Legs[^1].MaxErrorM, Enumerable.Max),
        MeanErrorM = OfAll(metrics.Links, link => link.Legs[^1].MeanErrorM, Enumerable.Average),
        RmsErrorM = OfAll(metrics.Links, link => link.Legs[^1].RmsErrorM, Enumerable.Average),
        ErrorVarianceM2 = OfAll(metrics.Links, link => link.Legs[^1].ErrorVarianceM2, Enumerable.Average),
        PowerW = metrics.Coils.Max(coil => (double?)coil.MeanPowerW),
        FinalGapsM = [.. metrics.TrueGaps.Select(link => link.Legs[^1].FinalGapM)],
    };

    /// <summary>What the paper's hardware gave. Empty unless the experiment is one of the paper's, unchanged.</summary>
    public static FormationFigures OfHardware(Experiment experiment)
    {
        PaperFigure[] all = [.. PaperFigures.For(experiment).Where(figure => figure is { Source: RunSource.Hardware, LegIndex: 0 })];
        LegMetrics? summary = Array.Find(all, figure => figure.Metrics.MaxErrorM is not null)?.Metrics;
        return new()
        {
            SettlingS = all.Max(figure => figure.Metrics.SettlingS),
            OvershootM = all.Max(figure => figure.Metrics.OvershootM),
            MaxErrorM = summary?.MaxErrorM,
            MeanErrorM = summary?.MeanErrorM,
            ErrorVarianceM2 = summary?.ErrorVarianceM2,
            FinalGapsM = [.. all.Select(figure => figure.Metrics.FinalGapM).Where(gap => gap is not null)],
        };
    }

    private static double? OfAll(
        IReadOnlyList<LinkMetrics> links, Func<LinkMetrics, double?> figure, Func<IEnumerable<double?>, double?> combine) =>
        links.All(link => figure(link) is not null) ? combine(links.Select(figure)) : null;
}

namespace Eas.Studies;

/// <summary>One of the hardware's figures, beside the same figure from each seed of a simulation.</summary>
public sealed record SimulatedFigure(HardwareFigure Hardware, IReadOnlyList<double> BySeed)
{
    public double Median { get; } = Batch.Median(BySeed);

    /// <summary>The root mean square of the medians' misses. A gap that never settles counts as settling at the run's end.</summary>
    public static double MisfitS(IEnumerable<SimulatedFigure> settling) => Math.Sqrt(settling.Average(figure =>
        Math.Pow(Math.Min(figure.Median, figure.Hardware.Experiment.DurationS) - figure.Hardware.Value, 2)));
}

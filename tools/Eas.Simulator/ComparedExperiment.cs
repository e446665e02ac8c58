namespace Eas.Simulator;

/// <summary>One of the paper's experiments under both controllers. Times are to settle, from the start of control.</summary>
/// <param name="HardwareS">The slowest figure that the paper prints for its hardware, less the time before control.</param>
/// <param name="LimitS">The least time in which the coils could do it with sines.</param>
public sealed record ComparedExperiment(string Name, double HardwareS, Score Paper, Score Fast, double LimitS)
{
    /// <summary>The fast controller with flat-topped tones, and their limit. Null in a comparison of sines alone.</summary>
    public (Score Fast, double LimitS)? Flat { get; init; }
}

namespace Eas.Simulator;

/// <summary>One of the paper's experiments under both controllers. Times are to settle, from the start of control.</summary>
/// <param name="HardwareS">The slowest figure that the paper prints for its hardware, less the time before control.</param>
/// <param name="LimitS">The least time in which the coils could do it.</param>
public sealed record ComparedExperiment(string Name, double HardwareS, Score Paper, Score Fast, double LimitS);

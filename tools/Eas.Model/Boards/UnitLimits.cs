namespace Eas.Boards;

/// <summary>What the firmware enforces, whatever an experiment asks for.</summary>
/// <param name="CurrentAmps">The peak of the sum of all tones.</param>
/// <param name="MinimumGapMetres">Between coil centres.</param>
/// <param name="ContinuousPowerWatts">What the coil may dissipate without end.</param>
/// <param name="HeatBudgetJoules">The heat that the coil may hold; there it sheds the continuous power.</param>
public sealed record UnitLimits(
    double CurrentAmps,
    double MinimumGapMetres,
    double ContinuousPowerWatts,
    double HeatBudgetJoules);

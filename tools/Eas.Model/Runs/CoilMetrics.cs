namespace Eas.Runs;

/// <param name="MeanPowerW">Heat in the coil from the commanded amplitudes, over the last 30 s or all of a shorter run.</param>
public sealed record CoilMetrics(int Unit, double MeanPowerW);

using Eas.Runs;

namespace Eas.Analysis;

/// <summary>A column of the log that the controller works out, and that a replay therefore compares.</summary>
internal sealed record Quantity(string Column, int Digits, Func<TelemetryRow, double> Of, bool IsEstimate = false)
{
    public static readonly Quantity Gap = new("gap_m", Decimals.Metres, row => row.GapM, IsEstimate: true);
    public static readonly Quantity Rate = new("gap_rate_m_s", Decimals.Metres, row => row.GapRateMS, IsEstimate: true);
    public static readonly Quantity Current = new("current_a", Decimals.Amps, row => row.CurrentA);
    public static readonly Quantity Force = new("force_n", Decimals.Newtons, row => row.ForceN);
    public static readonly Quantity[] All = [Current, Gap, Rate, Force, new("saturated", 0, row => row.Saturated ? 1 : 0)];

    /// <summary>
    /// In the log's last digit. A stopped unit's estimates do not count: they depend on whether the stop came before or after
    /// the controller's work within its period, which the log does not tell. Of a braking row only an ordered current counts,
    /// since the ranges that are lost past a run's end cannot be fetched.
    /// </summary>
    public double Difference(TelemetryRow logged, TelemetryRow replayed) => logged.State switch
    {
        TelemetryRow.RunningState => true,
        TelemetryRow.BrakingState => this == Current && logged.NoteAge > 0,
        _ => !IsEstimate,
    } ? Math.Round(Math.Abs(Of(logged) - Of(replayed)), Digits) : 0;
}

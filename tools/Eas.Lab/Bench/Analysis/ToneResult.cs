namespace Eas.Bench.Analysis;

/// <summary>What became of one commanded tone.</summary>
/// <param name="MeasuredHz">By the capture's clock.</param>
/// <param name="AmpsPerVolt">Against the reference channel, or else the unit's setting times the gain; null with neither.</param>
/// <param name="PhaseDeg">Negative when the current lags; null without a reference.</param>
public sealed record ToneResult(
    int FrequencyHz, double MeasuredHz, double CommandedA, double AmplitudeA, double Gain, double? AmpsPerVolt, double? PhaseDeg);

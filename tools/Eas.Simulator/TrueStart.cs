namespace Eas.Simulator;

/// <summary>Where a served rig's gliders truly were when current first flowed in a run.</summary>
/// <param name="TimeS">The run's time then.</param>
/// <param name="GapsM">Left to right.</param>
/// <param name="RatesMS">The gaps' rates.</param>
public sealed record TrueStart(double TimeS, IReadOnlyList<double> GapsM, IReadOnlyList<double> RatesMS);

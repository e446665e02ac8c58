using Eas.Runs;

namespace Eas.Ground;

/// <summary>What came of a <see cref="BenchRun"/>.</summary>
/// <param name="Commanded">The tones after the unit's current limit; empty if it never reported driving them.</param>
/// <param name="Samples">In order of time, unevenly spaced, less <paramref name="ZeroAmps"/>; empty without a current sensor.</param>
/// <param name="ZeroAmps">What the sensor read with the amplifier off; null if none of those samples came.</param>
public sealed record BenchResult(
    Outcome Outcome, IReadOnlyList<BenchTone> Commanded, IReadOnlyList<CurrentSample> Samples, double? ZeroAmps);

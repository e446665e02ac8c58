namespace Eas.Runs;

/// <summary>Where the units stood when control started, after they had flown there. It rests on their sensors.</summary>
/// <param name="Attempts">How often they had to fly to the start.</param>
/// <param name="Links">Left to right.</param>
public sealed record MeasuredStart(int Attempts, IReadOnlyList<LinkStart> Links);

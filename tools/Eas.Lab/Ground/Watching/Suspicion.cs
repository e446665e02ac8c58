namespace Eas.Ground.Watching;

/// <summary>What is wrong with a link.</summary>
/// <param name="Words">They go on from the link's name.</param>
/// <param name="Unit">The unit to blame, if the evidence singles one out.</param>
internal sealed record Suspicion(string Reason, string Words, int? Unit = null);

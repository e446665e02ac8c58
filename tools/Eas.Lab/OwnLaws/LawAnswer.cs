namespace Eas.OwnLaws;

/// <summary>What one call of a law gave.</summary>
/// <param name="ForcesN">Finite, and one for each of the unit's links.</param>
internal sealed record LawAnswer(double[] ForcesN, IReadOnlyList<(string Name, double Value)> Logged);

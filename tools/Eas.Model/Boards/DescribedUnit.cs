namespace Eas.Boards;

/// <summary>A unit's description, and where it came from.</summary>
/// <param name="Origin">For people: a file's name, or that the unit itself said so.</param>
/// <param name="IsFinal">Whether it wins over an experiment's <c>[hardware]</c>.</param>
/// <param name="Firmware">The digest of its firmware, if the unit itself was asked.</param>
public sealed record DescribedUnit(UnitDescription Unit, string Origin, bool IsFinal, string? Firmware = null);

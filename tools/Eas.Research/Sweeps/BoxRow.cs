namespace Eas.Sweeps;

/// <summary>A row of the box plots.</summary>
/// <param name="Set">Names its sweep or series in the legend.</param>
internal sealed record BoxRow(string Set, SweepResult Result, SweepCase Case);

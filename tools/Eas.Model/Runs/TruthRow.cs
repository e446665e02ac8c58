namespace Eas.Runs;

/// <summary>The simulator's true positions, in the order of the experiment's units: left to right.</summary>
public sealed record TruthRow(double TimeS, double[] PositionsM);

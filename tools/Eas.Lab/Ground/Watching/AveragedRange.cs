namespace Eas.Ground.Watching;

/// <summary>One end's range in one period.</summary>
/// <param name="Readings">How many new readings it averages; at least 1.</param>
internal readonly record struct AveragedRange(double Metres, int Readings);

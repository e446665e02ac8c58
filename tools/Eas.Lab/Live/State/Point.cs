namespace Eas.Live.State;

/// <summary>One telemetry row, as the charts need it.</summary>
/// <param name="Link">Counted from the left, from 0.</param>
/// <param name="FromLeft">Whether the link's left unit reported it.</param>
internal sealed record Point(double TimeS, int Link, bool FromLeft, double GapM, double? GoalM, double CurrentA);

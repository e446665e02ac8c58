namespace Eas.Experiments;

/// <summary>New goals for all links, left to right, from a time on.</summary>
public sealed record GoalChange(double TimeS, IReadOnlyList<double> GoalsM);

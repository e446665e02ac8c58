namespace Eas.Reports;

/// <summary>How a series is drawn. Traces of one name share a legend entry.</summary>
/// <param name="Dots">Dots in place of a line.</param>
/// <param name="Steps">A dashed line that holds each value until the next, also across missing samples.</param>
public sealed record TraceStyle(string Name, string Color, bool Dots = false, bool Steps = false, double Width = 1.4);

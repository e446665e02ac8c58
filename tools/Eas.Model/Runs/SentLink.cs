using Firmware.Core.Messages;

namespace Eas.Runs;

/// <summary>What a row of the log is made from: a unit's message, one link in it, and what the ground knows about them.</summary>
/// <param name="TimeS">The start of the period; 0 is the run's first.</param>
/// <param name="HasGoal">False in open loop.</param>
public sealed record SentLink(TelemetryMessage Message, LinkTelemetry Link, double TimeS, int Unit, int Neighbor, bool HasGoal);

namespace Eas.Simulator;

/// <summary>One transmission.</summary>
/// <param name="Sender">Null for a radio outside the rig.</param>
public sealed record Packet(VirtualXBee? Sender, int Destination, byte[] Payload);

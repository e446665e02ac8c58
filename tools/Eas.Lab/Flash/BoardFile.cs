namespace Eas.Flash;

/// <summary>A file that nanoff copies to the board.</summary>
internal sealed record BoardFile(string OnComputer, string OnBoard, byte[] Bytes);

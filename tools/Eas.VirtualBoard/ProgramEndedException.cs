namespace Eas.VirtualBoard;

/// <summary>Takes the simulator out of firmware that would wait for ever.</summary>
public sealed class ProgramEndedException : Exception;

namespace Eas.Ground;

/// <summary>A check or a step failed, through no fault of the input. The command line prints the message alone and exits with 3.</summary>
public sealed class RefusedException(string message) : Exception(message);

namespace Eas.NanoTesting;

/// <summary>How a test ended: it passed if it threw nothing.</summary>
public sealed record NanoResult(NanoTest Test, Exception? Thrown, TimeSpan Duration);

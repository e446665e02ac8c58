namespace nanoFramework.TestFramework;

/// <summary>Ends a test as skipped. Thrown by a setup method, it skips the whole class.</summary>
public class SkipTestException(string? message) : Exception(message);

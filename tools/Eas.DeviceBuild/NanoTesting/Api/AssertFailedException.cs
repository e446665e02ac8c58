namespace TestFrameworkShared;

/// <summary>Ends a test as failed.</summary>
public class AssertFailedException(string message) : Exception(message);

namespace nanoFramework.TestFramework;

/// <summary>Text for the test log.</summary>
public static class OutputHelper
{
    public static void Write(string message) => Console.Write(message);

    public static void WriteLine(string message) => Console.WriteLine(message);
}

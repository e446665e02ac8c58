namespace Eas.OwnLaws;

/// <summary>Where a law's prints go.</summary>
/// <param name="Print">Takes each line, on any thread.</param>
/// <param name="MayDebug">Whether a simulated law that calls a debugger gets the keyboard, and all the time that it wants.</param>
public sealed record LawConsole(Action<string> Print, bool MayDebug = false)
{
    public static LawConsole Plain { get; } = new(Console.WriteLine);
}

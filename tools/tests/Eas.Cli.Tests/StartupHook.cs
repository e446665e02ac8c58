/// <summary>
/// .NET runs this inside an eas process whose DOTNET_STARTUP_HOOKS names this assembly, and wants it outside any namespace. It ends
/// the process from a thread of its own, in the way that a line on the standard input names.
/// </summary>
internal static class StartupHook
{
    public const string Throw = "throw";
    public const string Exit = "exit";
    public const int ExitCode = 42;

    public static void Initialize() => new Thread(() =>
    {
        switch (Console.ReadLine())
        {
            case Throw:
                throw new InvalidOperationException("A thread has failed.");
            case Exit:
                Environment.Exit(ExitCode);
                break;
        }
    })
    { IsBackground = true }.Start();
}

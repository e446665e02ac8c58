using System.Runtime.InteropServices;

namespace Eas.Cli;

/// <summary>
/// Turns the first Ctrl-C, hang-up or termination into a request to stop in good order. A second one ends the process, as does
/// any other signal that would. It does so through <see cref="Environment.Exit"/>, which a flight holds up until it has sent its stop.
/// </summary>
internal static class Interrupt
{
    private static readonly CancellationTokenSource Source = new();

    // Never disposed: a signal may come until the process's last moment.
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static int requests;

    /// <summary>Call it once. The token is the request to stop.</summary>
    public static CancellationToken Listen()
    {
        // Windows raises SIGHUP and SIGTERM when the console closes or the system shuts down, and ends the process after the handler.
        Register(PosixSignal.SIGINT, 2, asksFirst: true);
        Register(PosixSignal.SIGHUP, 1, asksFirst: !OperatingSystem.IsWindows());
        Register(PosixSignal.SIGTERM, 15, asksFirst: !OperatingSystem.IsWindows());
        Register(PosixSignal.SIGQUIT, 3, asksFirst: false);

        // SIGUSR1, SIGUSR2, SIGALRM and SIGXCPU, by Linux's numbers. Batch systems and time limits send them.
        foreach (int number in OperatingSystem.IsLinux() ? [10, 12, 14, 24] : Array.Empty<int>())
        {
            Register((PosixSignal)number, number, asksFirst: false);
        }

        return Source.Token;
    }

    private static void Register(PosixSignal signal, int number, bool asksFirst) =>
        Registrations.Add(PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            if (asksFirst && Interlocked.Increment(ref requests) == 1)
            {
                Source.Cancel();
            }
            else
            {
                // The code that a shell gives for a process which the signal has ended.
                Environment.Exit(128 + number);
            }
        }));
}

using System.Diagnostics;
using System.Globalization;
using Eas.VirtualBoard;

namespace Eas.Cli.Tests;

/// <summary>However the real process ends, if it can catch that, the true current is off by then.</summary>
public sealed class SuddenExitTests : IDisposable
{
    private const string AtOnce = """
        format = 1
        units = [1, 2]
        controller = "fast"
        duration_s = 120
        control_start_s = 0

        [[link]]
        frequency_hz = 20
        start_m = 0.40
        goal_m = 0.45
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Workspace workspace = new();
    private Process? started;

    public void Dispose()
    {
        started?.Kill();
        started?.WaitForExit();
        started?.Dispose();
        workspace.Dispose();
    }

    [SkippableTheory]
    [InlineData("INT INT INT")]
    [InlineData("TERM HUP")]
    [InlineData("QUIT")]
    [InlineData("USR1")]
    public void SignalsInQuickSuccessionLeaveTheCoilsOff(string signals)
    {
        Skip.If(OperatingSystem.IsWindows() || (signals == "USR1" && !OperatingSystem.IsLinux()), "This system has no such signals.");
        EndAFlight(eas => Send(eas, signals));
    }

    [Fact]
    public void AnExceptionOnAnotherThreadLeavesTheCoilsOff() => Assert.Contains(
        "A thread has failed.", EndAFlight(eas => eas.StandardInput.WriteLine(StartupHook.Throw)).StandardError.ReadToEnd());

    [Fact]
    public void AnExitFromAnotherThreadLeavesTheCoilsOff() =>
        Assert.Equal(StartupHook.ExitCode, EndAFlight(eas => eas.StandardInput.WriteLine(StartupHook.Exit)).ExitCode);

    [UnixFact]
    public async Task OutsideAFlightASecondCtrlCEndsTheProcessAtOnce()
    {
        // Opening a named pipe returns when eas has opened it too. It then waits for an experiment that never comes.
        string pipe = workspace.PathOf("never.toml");
        Run("mkfifo", pipe);
        Process eas = Start("sim", pipe);
        using FileStream writing = await Task.Run(() => new FileStream(pipe, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
            .WaitAsync(Patience);
        Send(eas, "INT");
        Assert.False(eas.WaitForExit(TimeSpan.FromSeconds(1)));

        Send(eas, "INT");
        Assert.True(eas.WaitForExit(TimeSpan.FromSeconds(4)));
        Assert.Equal(130, eas.ExitCode);
    }

    // Two signals of a kind that come together count as one, hence the pause.
    private static void Send(Process eas, string signals) =>
        Run("sh", "-c", "for signal in $1; do kill -$signal $0; sleep 0.002; done", eas.Id.ToString(CultureInfo.InvariantCulture), signals);

    private static void Run(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
    }

    private Process EndAFlight(Action<Process> end)
    {
        using var served = new ServedRig();
        string experiment = workspace.PathOf("at-once.toml");
        File.WriteAllText(experiment, AtOnce);
        Process eas = Start("run", experiment, "--yes", "--port", served.Port, "--out", workspace.PathOf("run"));
        served.WaitUntil(rig => rig.Units.All(unit => Math.Abs(unit.Board.Amplifier.Amps) > 0.1) || eas.HasExited);
        Assert.False(eas.HasExited, eas.HasExited ? eas.StandardError.ReadToEnd() : "");

        end(eas);
        Assert.True(eas.WaitForExit(Patience));
        served.PullCable();
        for (long until = served.Rig.Now + Nanoseconds.FromSeconds(0.1); served.Rig.Now < until;)
        {
            served.Rig.Step();
        }

        Assert.True(InterruptedRun.CoilsAreOff(served.Rig));
        return eas;
    }

    private Process Start(params string[] arguments)
    {
        // A test runner that a script started in the background ignores SIGINT and SIGQUIT, and its children would inherit that.
        string[] command = ["dotnet", Path.Combine(AppContext.BaseDirectory, "eas.dll"), .. arguments];
        command = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT,QUIT,HUP", .. command] : command;
        return started = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = workspace.PathOf(""),
            Environment = { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location },
        })!;
    }
}

using System.Diagnostics;
using System.Globalization;
using Eas.Runs;
using Eas.Simulator;
using Eas.VirtualBoard;

namespace Eas.Cli.Tests;

/// <summary>The real eas process, caught two seconds after current began to flow in a served rig.</summary>
internal sealed class InterruptedRun : IDisposable
{
    private readonly Workspace workspace = new();

    public InterruptedRun()
    {
        string eas = Path.Combine(AppContext.BaseDirectory, "eas.dll");
        string[] command = ["dotnet", eas, "run", "paper-3", "--yes", "--port", Served.Port, "--out", workspace.PathOf("run")];

        // A test runner that a script started in the background ignores SIGINT, and its children would inherit that.
        command = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT", .. command] : command;
        Process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Served.WaitUntil(rig => !CoilsAreOff(rig) || Process.HasExited);
        long flowing = Served.Rig.Now;
        Served.WaitUntil(rig => (rig.Now > flowing + (2 * Nanoseconds.Second) && !CoilsAreOff(rig)) || Process.HasExited);
        Assert.False(Process.HasExited, Process.HasExited ? Process.StandardError.ReadToEnd() : "");
    }

    public ServedRig Served { get; } = new();

    public Process Process { get; }

    public RunFolder Folder => RunFolder.Open(workspace.PathOf("run"));

    public static bool CoilsAreOff(Rig rig) => rig.Units.All(unit => unit.Board.Amplifier is { Running: false, Amps: > -1e-3 and < 1e-3 });

    public void PressCtrlC()
    {
        using var kill = Process.Start("sh", ["-c", "kill -INT $0", Process.Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
    }

    /// <summary>Waits for the process to end, then gives the rig so much more of its own time, and looks at the true currents.</summary>
    public void AssertCoilsOffAfter(double seconds)
    {
        Assert.True(Process.WaitForExit(TimeSpan.FromSeconds(90)));
        Served.PullCable();
        for (long end = Served.Rig.Now + Nanoseconds.FromSeconds(seconds); Served.Rig.Now < end;)
        {
            Served.Rig.Step();
        }

        Assert.True(CoilsAreOff(Served.Rig));
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Served.Dispose();
        workspace.Dispose();
    }
}

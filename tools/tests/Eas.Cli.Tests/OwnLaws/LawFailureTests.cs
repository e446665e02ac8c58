using Eas.Experiments;
using Eas.OwnLaws;
using Eas.Runs;

namespace Eas.Cli.Tests.OwnLaws;

/// <summary>No law can hurt the rig, and one that fails says where.</summary>
public sealed class LawFailureTests : IDisposable
{
    private const double FailureS = 1.5;
    private const double OffA = 1e-3;

    private readonly LawDesk desk = new();

    public void Dispose() => desk.Dispose();

    [SkippableTheory]
    [InlineData("py", "1 / 0", "line 4: ZeroDivisionError")]
    [InlineData("py", "sys.exit(0)", "line 4: SystemExit")]
    [InlineData("py", "os._exit(0)", "line 4: it called os._exit(0)")]
    [InlineData("py", "os.kill(os.getpid(), 9)", "in the function at line 2: ")]
    [InlineData("py", "while True: pass", "line 4: The law gave no answer")]
    [InlineData("py", "return [float('nan')]", "line 4: control returned NaN")]
    [InlineData("py", "return [-float('inf')]", "line 4: control returned an infinite number")]
    [InlineData("py", "return [0, 0]", "line 4: control returned 2 forces, but the unit has 1 link")]
    [InlineData("py", "return", "line 4: control must return a list")]
    [InlineData("py", "return ['1']", "line 4: a force must be a real number")]
    [InlineData("py", "unit.log.update({f'v{n}': n for n in range(25)})", "in the function at line 2: a law can log under at most 24")]
    [InlineData("m", "error('no luck');", "line 4: no luck")]
    [InlineData("m", "exit(0);", "line 4: it called exit")]
    [InlineData("m", "forces = NaN;", "in the function at line 1: control returned NaN")]
    [InlineData("m", "forces = [];", "in the function at line 1: control returned 0 forces")]
    [InlineData("m", "forces = sqrt(-1);", "in the function at line 1: control must return real numbers")]
    public void AFailureCutsEveryCoilWithinASecond(string language, string statement, string words)
    {
        (int code, _, string error) = desk.Sim(desk.Pair(), "--law", desk.LawThatLater(language, statement), "--waveform");

        AssertStopped(code, error, $"my law.{language}, {words}");
        Assert.InRange(desk.TrueCurrents().Last(sample => sample.Amps > OffA).TimeS, FailureS, FailureS + 1);
        Assert.True(desk.TrueCurrents().Last().TimeS > FailureS + 2);
    }

    // The test is the clock here, so a busy machine changes nothing.
    [SkippableTheory]
    [InlineData("py", "print('hanging'); time.sleep(600)")]
    [InlineData("m", "disp('hanging'); fflush(stdout); while true, end")]
    public void InRealTimeALawIsGivenUpAfterFiveLatePeriods(string language, string statement)
    {
        Skip.If(OperatingSystem.IsWindows(), "There the line of a hang is unknown.");
        desk.Completes(desk.Pair(), "--plant-set", "radio_loss=0");
        Experiment experiment = new ExperimentOverrides { LawFile = desk.LawThatLater(language, statement) }
            .ApplyTo(ExperimentSource.Load(desk.Pair()) with { ControlStartS = FailureS });
        using var hanging = new ManualResetEventSlim();
        var console = new LawConsole(line => hanging.Set());
        using var pilot = new LawPilot(experiment, new MetricsSink(experiment), lockstep: false, console, CancellationToken.None);
        double[] massesKg = [4, 4];
        Assert.Null(pilot.Load());
        desk.Run.ReadTelemetry().Where(row => row.TimeS == FailureS).ToList().ForEach(pilot.Add);

        Assert.All(Enumerable.Range(16, 6), period => Assert.Null(pilot.Advance(period, massesKg)));
        Assert.Equal(2.1, pilot.Trouble?.TimeS);
        Assert.True(hanging.Wait(LawDesk.PatienceMs));
        Assert.StartsWith($"my law.{language}, line 4: The law gave no answer in time", pilot.Finish(pilot.Trouble!, massesKg).Message);
    }

    [SkippableFact]
    public void ALiveRunDoesNotWaitForALawThatHangs()
    {
        string law = desk.LawThatLater("py", "time.sleep(600)");
        using var served = new ServedRig();
        (int code, _, string error) =
            Workspace.Eas("run", desk.Pair(), "--law", law, "--port", served.Port, "--yes", "--out", desk.PathOf("run"));

        Assert.True(code == ExitCode.RunFailed && error.Contains("The law gave no answer in time", StringComparison.Ordinal), error);
        Assert.DoesNotContain(desk.Run.ReadTelemetry(), row => row.CurrentA != 0 && row.TimeS > FailureS + 0.9);
        served.WaitUntil(InterruptedRun.CoilsAreOff);
    }

    [SkippableTheory]
    [InlineData("a.py", "x = 1\ndef control(unit)\n", "a.py, line 2: SyntaxError")]
    [InlineData("a.py", "import no_such_package\n", "a.py, line 1: ModuleNotFoundError")]
    [InlineData("a.py", "", "a.py: it defines no function control(unit)")]
    [InlineData("a.m", "function f = control(unit)\n  f = (1 + ;\nend\n", "a.m, line 2: parse error")]
    [InlineData("a.m", "function f = control(unit)\n  unit.memory.x = 1;\n  f = 0;\nend\n", "memory or log would be lost")]
    [InlineData("a.m", "clear\nfunction f = control(unit)\n  f = 0;\nend\n", "it must be a function file")]
    [InlineData("a.m", "function f = idle(unit)\n  f = 0;\nend\nfunction f = control(unit)\n  f = 1;\nend\n", "move control to the top")]
    public void ALawThatCannotLoadArmsNothing(string name, string text, string words)
    {
        (int code, _, string error) = desk.Sim(desk.Pair(), "--law", desk.Law(name, text));

        Assert.Equal((ExitCode.RunFailed, RunStatus.Refused), (code, desk.Run.ReadSummary().Outcome.Status));
        Assert.Contains(words, error);
        Assert.Empty(desk.Run.ReadTelemetry());
    }

    [SkippableFact]
    public void AMeganewtonKeepsTheCurrentLimitAndMeetsTheGapGuard()
    {
        string law = desk.Law("pull.py", "def control(unit):\n    return [-1e6]\n");
        desk.Sim(desk.Pair(), "--law", law, "--start", "0.34", "--goal", "0.28", "--duration", "20", "--waveform");

        Assert.Equal("too-close", desk.Run.ReadSummary().Outcome.Reason);
        Assert.InRange(desk.TrueCurrents().Max(sample => sample.Amps), 2.2, 2.35);
        Assert.InRange(desk.TrueGapsOfPair().Min(), 0.25, 0.32);
        Assert.DoesNotContain(desk.TrueCurrents(), sample => sample.TimeS < 1 && sample.Amps > OffA);
    }

    [SkippableFact]
    public void AMeganewtonRunsOutOfHeatBudget()
    {
        string law = desk.Law(
            "bang.py", "def control(unit):\n    return [1e6 if a.gap_m + a.gap_rate_m_s < a.goal_m else -1e6 for a in unit.links]\n");
        desk.Sim(desk.Pair(), "--law", law, "--duration", "300");

        Outcome outcome = desk.Run.ReadSummary().Outcome;
        Assert.Equal("coil-hot", outcome.Reason);
        Assert.InRange(outcome.TimeS!.Value, 175, 185);
    }

    [SkippableFact]
    public void ALawWithTheWrongSignIsBlamedAndNotTheTrack()
    {
        string law = desk.Law("push.py", "def control(unit):\n    return [1e6]\n");
        string error = desk.Sim(desk.Pair(), "--law", law, "--duration", "20").Error;

        Assert.Contains("push.py drives it that way", error);
        Assert.DoesNotContain("Level the track", error);
    }

    [SkippableFact]
    public void ALawWithoutDampingIsBlamedAndNotTheCoils()
    {
        string law = desk.Law("spring.py", "def control(unit):\n    return [0.38 * (a.goal_m - a.gap_m) for a in unit.links]\n");

        Assert.Contains("more damping", desk.Sim("paper-5", "--law", law, "--duration", "25").Error);
        Assert.Equal("off-course", desk.Run.ReadSummary().Outcome.Reason);
    }

    [SkippableFact]
    public void EndsThatAskForDifferentForcesEarnAWarning()
    {
        desk.Completes(desk.Pair(), "--law", desk.Law("a.py", "def control(u):\n    return [0.003 * (u.number - 1)]\n"), "--duration", "9");
        Assert.Contains(desk.Run.ReadSummary().Warnings, warning => warning.Reason == "law-ends-differ");
    }

    [SkippableFact]
    public void ALawThatFailsInAMoveIsBrakedToRestAndReplays()
    {
        string law = desk.Law("a.py", "def control(unit):\n    return [0.005 / (unit.time_s < 4)]\n");
        desk.Sim(desk.Pair(), "--law", law, "--duration", "20", "--plant-set", "radio_loss=0.2");

        double[] gapsM = desk.TrueGapsOfPair();
        Assert.Equal("law-failed", desk.Run.ReadSummary().Outcome.Reason);
        Assert.InRange(gapsM[45] - gapsM[35], 0.004, 0.02);
        Assert.InRange(gapsM[^1] - gapsM[^11], -0.0015, 0.0015);
        Assert.Contains("Exact. ", Workspace.Eas("replay", desk.Run.Path).Out);
    }

    [SkippableFact]
    public void ASymmetricLawIsNotBlamedForWhatTheGuardDoes()
    {
        string law = desk.Law("a.py", "def control(u):\n    return [-0.06 * (a.gap_m - 0.2 + 7 * a.gap_rate_m_s) for a in u.links]\n");
        desk.Sim(desk.Pair(), "--law", law, "--start", "0.3", "--goal", "0.275", "--duration", "40", "--plant-set", "range_noise_m=0.002");

        Assert.Equal("too-close", desk.Run.ReadSummary().Outcome.Reason);
        Assert.DoesNotContain(desk.Run.ReadSummary().Warnings, warning => warning.Reason == "law-ends-differ");
    }

    private void AssertStopped(int code, string error, string words)
    {
        Assert.True(code == ExitCode.RunFailed && error.Contains(words, StringComparison.Ordinal), error);
        Outcome outcome = desk.Run.ReadSummary().Outcome;
        Assert.Equal(RunStatus.Fault, outcome.Status);
        Assert.Contains(words, outcome.Message);
        Assert.Contains(desk.Run.ReadEvents(), happened => happened.Detail.Contains(words, StringComparison.Ordinal));
        Assert.True(desk.Run.ReadTelemetry().Max(row => row.TimeS) >= FailureS);
        Assert.Equal(FailureS - 0.1, desk.Run.ReadLawForces().Max(force => force.TimeS), 6);
        Assert.Contains(outcome.Reason, desk.Read("run/report.html"));
    }
}

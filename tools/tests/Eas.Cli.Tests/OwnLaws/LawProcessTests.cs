using System.Diagnostics;
using System.Globalization;

namespace Eas.Cli.Tests.OwnLaws;

/// <summary>The interpreter as a process: its console, its pipes and its end.</summary>
public sealed class LawProcessTests : IDisposable
{
    private readonly LawDesk desk = new();

    public void Dispose() => desk.Dispose();

    [SkippableFact]
    public void ALawMayImportItsNeighboursAndPrintWhateverItLikes()
    {
        desk.Law("helper.py", "FORCE = 0.001\n");
        string law = desk.Law("a.py", """
            import sys, helper
            def control(unit):
                print("forces 0 99", "µ" * 5000)
                print("\x1b[2J[red]", unit.time_s, file=sys.stderr)
                return (helper.FORCE,)
            """);
        string output = desk.Completes(desk.Pair(), "--law", law);

        Assert.Equal(2 * 30, output.Split("forces 0 99 µµ").Length - 1);
        Assert.Contains("[red] 3.9", output);
        Assert.DoesNotContain('\x1b', output);
        Assert.All(desk.Run.ReadLawForces(), force => Assert.Equal(0.001, force.AskedN));
    }

    [SkippableFact]
    public void OnlyItsUserCanReachThePipesAndTheyAreGoneAfterwards()
    {
        Skip.If(OperatingSystem.IsWindows(), "Its pipes are not files.");
        string law = desk.LawThatLater(
            "py", "print(*[f\"<{os.stat(v).st_mode:o}|{v}>\" for k, v in os.environ.items() if 'EAS_LAW' in k and k != 'EAS_LAW_FILE'])");
        string[][] found = [.. desk.Completes(desk.Pair(), "--law", law).Split('<').Skip(1).Take(3).Select(each => each.Split('|', '>'))];

        Assert.Equal(["10600", "10600", "40700"], found.Select(each => each[0]).Order());
        Assert.All(found, each => Assert.False(Path.Exists(each[1])));
    }

    [Theory]
    [InlineData("a.py", "EAS_PYTHON", "no-such-python", "a.py needs Python 3, but EAS_PYTHON names no-such-python")]
    [InlineData("a.m", "PATH", "nowhere", "a.m needs Octave or MATLAB, but there is no octave-cli or octave or matlab on the PATH")]
    public void AMissingInterpreterIsNamedBeforeThePortIsOpened(string law, string variable, string value, string words)
    {
        File.WriteAllText(desk.PathOf(law), "");
        using Process eas = desk.Start(["run", "paper-3", "--law", desk.PathOf(law), "--port", "no-such-port", "--yes"], (variable, value));

        Assert.Contains(words, eas.StandardError.ReadToEnd());
        eas.WaitForExit();
        Assert.Equal(ExitCode.BadInput, eas.ExitCode);
        Assert.False(Path.Exists(desk.PathOf("run")));
    }

    [SkippableTheory]
    [InlineData("py", "if (unit.time_s, unit.number) == (2, 1): breakpoint()", "p unit.time_s * 617\ncontinue\n")]
    [InlineData("m", "if unit.time_s == 2 && unit.number == 1, keyboard, end", "disp(unit.time_s * 617)\ndbcont\n")]
    public void ASimulatedLawCanStopInADebugger(string language, string statement, string typed)
    {
        using Process eas = desk.Start(["sim", desk.Pair(), "--law", desk.LawThatLater(language, statement)]);
        eas.StandardInput.Write(typed);
        eas.StandardInput.Close();

        Assert.Contains("1234", eas.StandardOutput.ReadToEnd());
        eas.WaitForExit();
        Assert.Equal(ExitCode.Success, eas.ExitCode);
    }

    [SkippableFact]
    public void ALawThatHangsDoesNotOutliveAKilledTool()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It looks for the process in /proc.");
        string law = desk.LawThatLater("py", "print('hanging', os.getpid()); time.sleep(120)");
        using Process eas = desk.Start(["sim", desk.Pair(), "--law", law]);
        string said;
        while (!(said = eas.StandardOutput.ReadLine()!).StartsWith("hanging", StringComparison.Ordinal))
        {
        }

        // A process that has ended has no open files, even before it is reaped.
        string input = $"/proc/{int.Parse(said.Split(' ')[1], CultureInfo.InvariantCulture)}/fd/0";
        Assert.True(Path.Exists(input));
        eas.Kill();
        Assert.True(SpinWait.SpinUntil(() => !Path.Exists(input), LawDesk.PatienceMs));
    }
}

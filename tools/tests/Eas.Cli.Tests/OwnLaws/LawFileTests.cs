using Eas.Experiments;
using Eas.Files;
using Eas.OwnLaws;
using Eas.Runs;

namespace Eas.Cli.Tests.OwnLaws;

/// <summary>A law in experiments, sweeps and run folders.</summary>
public sealed class LawFileTests : IDisposable
{
    private const string Notice = "This runs code on your computer";
    private const string Python = "print('loaded')\ndef control(unit):\n    unit.log['k'] = unit.parameters['push_n']\n"
        + "    return [unit.parameters['push_n']]\n";

    private const string Octave = "%{\nno function\n%}\n% a law\nfunction[f, unit] = control(unit)\n  disp('loaded');\n"
        + "  f = unit.parameters.push_n;\n  unit.log.k = f;\nend\n";

    private readonly LawDesk desk = new();

    public void Dispose() => desk.Dispose();

    [SkippableTheory]
    [InlineData("py", Python)]
    [InlineData("m", Octave)]
    public void AnExperimentSaysThatItRunsCodeAndItsFolderRepeatsItAlone(string language, string text)
    {
        string output = desk.Completes(Pushing($"λ mine.{language}", text));
        Assert.InRange(output.IndexOf(Notice, StringComparison.Ordinal), 0, output.IndexOf("loaded", StringComparison.Ordinal));
        Assert.Equal(Enumerable.Repeat<double?>(0.002, 2 * 30), desk.Run.ReadLawValues().Select(value => value.Value));
        Assert.Equal(text, desk.Read($"run/law-copy.{language}"));
        Assert.Contains($"as it flew (law-copy.{language})", desk.Read("run/report.html"));
        Assert.Empty(Directory.GetFiles(desk.Run.Path).Select(Path.GetFileName).Except(FolderKind.Run.Files));

        File.Delete(desk.PathOf($"λ mine.{language}"));
        Directory.Move(desk.Run.Path, desk.PathOf("moved"));
        desk.Completes(desk.PathOf("moved/resolved-experiment.toml"));
        Assert.Equal(desk.Read("moved/telemetry.csv"), desk.Read("run/telemetry.csv"));
    }

    [SkippableFact]
    public void OnlyAFlightWithTheLawRunsIt()
    {
        string experiment = Pushing("mine.py", Python);
        (int code, string output, _) = Workspace.Eas("plan", experiment);

        Assert.Equal(ExitCode.Success, code);
        Assert.DoesNotContain("loaded", output + desk.Completes(experiment, "--controller", "paper"));
    }

    [SkippableTheory]
    [InlineData("full")]
    [InlineData("averaged")]
    public void ASweepVariesAParameterAndRepeatsFromItsFolder(string mode)
    {
        (int code, string output, string error) = Workspace.Eas(
            "sweep", desk.Pair(), "--law", desk.Law("mine.py", Python), "--vary", "parameters.push_n=-0.003,0.003", "--runs", "1",
            "--mode", mode, "--out", desk.PathOf("sweep"));
        Assert.True(code == ExitCode.Success, error);
        Assert.InRange(output.IndexOf(Notice, StringComparison.Ordinal), 0, output.IndexOf("loaded", StringComparison.Ordinal));
        string[][] rows = [.. File.ReadLines(desk.PathOf("sweep/runs.csv")).Select(line => line.Split(','))];
        int gap = Array.IndexOf(rows[0], "final_gap1_m");
        Assert.Equal(["0.39", "0.40"], rows.Skip(1).Select(row => row[gap][..4]));

        File.Delete(desk.PathOf("mine.py"));
        Assert.Contains(Notice, Workspace.Eas("sweep", "--repeat", desk.PathOf("sweep/sweep.toml"), "--out", desk.PathOf("again")).Out);
        Assert.Equal(desk.Read("sweep/runs.csv"), desk.Read("again/runs.csv"));
    }

    [SkippableFact]
    public void ALoggedNameStaysTextAndAValueThatIsNotFiniteIsLeftEmpty()
    {
        const string Name = "=a,\"</script><b>";
        string law = desk.Law("a.py", $"def control(unit):\n    unit.log['{Name}'] = 1e-9\n    unit.log['odd'] = 1e999\n    return [0]\n");
        desk.Completes(desk.Pair(), "--law", law);

        Assert.Equal([new LawValue(1, 1, Name, 1e-9), new LawValue(1, 1, "odd", null)], desk.Run.ReadLawValues().Take(2));
        Assert.Contains(",\"'=a,", desk.Read("run/law-log.csv"));
        Assert.Contains("Logged by the law", desk.Read("run/report.html"));
        Assert.DoesNotContain("</script><b>", desk.Read("run/report.html"));
    }

    [SkippableTheory]
    [InlineData("law = \"absent.py\"", "", "absent.py")]
    [InlineData("law = \"pair.toml\"", "", "must end in .py (Python 3) or .m")]
    [InlineData("law = \"mine.py\"", "[parameters]\npsuh_n = 1", "parameters.psuh_n: mine.py never names it")]
    [InlineData("law = \"mine.py\"", "[parameters]\ncontrol = 1", "parameters.control: mine.py never names it")]
    [InlineData("law = \"mine.py\"", "[parameters]\npush_n = \"much\"", "push_n")]
    [InlineData("", "[parameters]\npush_n = 1", "are for a law of your own")]
    [InlineData("controller = \"own\"", "", "needs a law")]
    public void ABadLawOrParameterIsRefusedAndNothingIsMade(string top, string tables, string words)
    {
        desk.Law("mine.py", Python);
        (int code, _, string error) = desk.Sim(desk.Pair(top, tables));

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(words, error);
        Assert.False(Path.Exists(desk.PathOf("run")));
    }

    [Theory]
    [InlineData("k = unit.parameters.get('push', 1)")]
    [InlineData("k = unit.parameters.push;")]
    [InlineData("import other  # it reads push")]
    [InlineData("def law(push): pass\nlaw(**unit.parameters)")]
    public void AParameterMayBeNamedInAnyOfTheseWays(string text)
    {
        OwnLaw law = OwnLaw.At("a.py") with { Source = text, Parameters = new Dictionary<string, double> { ["push"] = 1 } };

        Assert.Equal(law, law.Loaded());
        Assert.Throws<InputException>(() => (law with { Source = "push = unit.parameters['push_n']" }).Loaded());
    }

    [SkippableTheory]
    [InlineData("0", true)]
    [InlineData("0 * unit.gains['beta_s']", false)]
    public void GainsThatALawNeverReadsEarnAWarning(string force, bool warned)
    {
        desk.Completes(desk.Pair("", "[gains]\nbeta_s = 9"), "--law", desk.Law("a.py", $"def control(unit):\n    return [{force}]\n"));
        Assert.Equal(warned, desk.Run.ReadSummary().Warnings.Any(warning => warning.Reason == IgnoredGains.Reason));
    }

    [Fact]
    public void AnExampleIsWrittenOutButNeverOverAFile()
    {
        Assert.All(ExampleLaws.Names, name =>
        {
            Assert.Contains(name, Workspace.Eas("law").Out);
            Assert.Equal(ExitCode.Success, Workspace.Eas("law", name, "--out", desk.PathOf(name)).Code);
        });
        Assert.Equal(ExitCode.BadInput, Workspace.Eas("law", "paper.py", "--out", desk.PathOf("barrier.py")).Code);
        Assert.Equal(ExampleLaws.Text("barrier.py"), desk.Read("barrier.py"));
    }

    private string Pushing(string name, string text)
    {
        desk.Law(name, text);
        return desk.Pair($"law = \"{name}\"", "[parameters]\npush_n = 0.002");
    }
}

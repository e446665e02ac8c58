namespace Eas.Cli.Tests;

public sealed class PlanCommandTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public void ItStatesFrequenciesSharesSlotsAndTheLeftover()
    {
        (int code, string output, _) = Workspace.Eas("plan", Chain(6));

        Assert.Equal(0, code);
        Assert.Matches(@"1-2 +5-6 +10 +1\.802 +2\.9", output);
        Assert.Matches(@"5 +40 and 10 +\d\d\.\d +60", output);
        Assert.Contains("at up to 2.33 A", output);
    }

    [Theory]
    [InlineData(5, "current_limit_a = 2.35", "", "needs up to 56.3 V", "current_limit_a = 2.33")]
    [InlineData(2, "", "frequency_hz = 80", "amplifier's voltage is 56 V", "current_limit_a = 1.43")]
    [InlineData(2, "controller = \"fast\"\ncurrent_limit_a = 1", "frequency_hz = 70", "update rate of 1750", "60 Hz or less")]
    [InlineData(5, "[hardware]\nradio_baud = 57600", "", "no airtime for 5", "115200 baud")]
    public void APlanBeyondTheHardwareIsRefusedByEveryCommandWithItsCure(int units, string head, string link, string cause, string cure)
    {
        string file = Chain(units, head, link);
        string[] folder = ["--out", space.PathOf("run")];

        // A live command judges the voltage only once the units have told their coils and supplies.
        string[][] live = cure.StartsWith("current_limit_a", StringComparison.Ordinal)
            ? []
            : [["status", "--port", "none"], ["run", "--port", "none", "--yes", .. folder]];
        string[][] commands = [["plan"], ["sim", .. folder], ["sweep", "--mode", "averaged", .. folder], .. live];

        Assert.All(commands, command =>
        {
            (int code, _, string error) = Workspace.Eas([command[0], file, .. command[1..]]);
            Assert.Equal(2, code);
            Assert.Contains(cause, error);
            Assert.Contains(cure, error);
        });
        Assert.False(Path.Exists(space.PathOf("run")));
    }

    [Theory]
    [InlineData("--goal", "0.26", "goal-too-close")]
    [InlineData("--start", "0.26", "too-close")]
    public void WhatTheUnitsRefuseInASimulationIsRefusedInTheSameWords(string option, string gap, string reason)
    {
        (int code, _, string error) = Workspace.Eas("plan", "paper-3", option, gap);
        (int simCode, _, string simError) = Workspace.Eas("sim", "paper-3", option, gap, "--out", space.PathOf("run"));

        Assert.Contains($"refused ({reason})", error);
        Assert.Equal((simCode, simError), (code, error));
    }

    [Fact]
    public void ItGivesTheLeastTimeOfEachOfTheUsersMoves()
    {
        Assert.Matches(@"Sines s +Flat tops s[^0]+0\.5 +0\.4 +8\.3 +6\.6\s+0\.4 +0\.5 +7\.3 +5\.\d", Workspace.Eas("plan", "paper-5").Out);
        Assert.Matches(@"0\.5 +0\.45 +5\.6 +4\.5", Workspace.Eas("plan", "paper-3", "--start", "0.5").Out);
        Assert.Contains("it is a bound", Workspace.Eas("plan", Chain(4)).Out);
        Assert.DoesNotContain("Least time", Workspace.Eas("plan", "paper-1").Out);
    }

    [Fact]
    public void AShapeThatTheExperimentCannotUseGetsNoLeastTime()
    {
        string file = Chain(3, "current_limit_a = 2");
        File.WriteAllText(file, File.ReadAllText(file).Replace("0.4\n\n[[link]]", "0.4\nfrequency_hz = 10\n[[link]]\nfrequency_hz = 30"));

        (int code, string output, _) = Workspace.Eas("plan", file);

        Assert.Equal(0, code);
        Assert.Matches(@"0\.4, 0\.4 +\d\.\d +refused", output);
        Assert.Contains("both hold 30 Hz", Workspace.Eas("plan", file, "--tones", "flat").Error);
    }

    [Fact]
    public void AHigherSupplyAllowsTheFullCurrent() =>
        Assert.Contains("at up to 2.35 A", Workspace.Eas("plan", Chain(8, "[hardware]\nsupply_v = 72")).Out);

    [Fact]
    public void TheSerialRateOfALiveRunCountsForItsAirtime() =>
        Assert.Contains("no airtime", Workspace.Eas("run", "chain-5", "--port", "none", "--baud", "57600", "--yes").Error);

    [Fact]
    public void ARunOfAChainShowsItsLinksAndReplaysExactly()
    {
        string run = space.PathOf("run");
        (int code, string output, _) = Workspace.Eas("sim", Chain(6), "--controller", "fast", "--duration", "8", "--out", run);

        Assert.Equal(0, code);
        Assert.Contains("Leftover force", output);
        Assert.Contains("Leftover force", space.Read("run/report.html"));
        Assert.Equal(0, Workspace.Eas("replay", run).Code);
    }

    private string Chain(int units, string head = "", string link = "")
    {
        File.WriteAllText(
            space.PathOf("chain.toml"),
            $"format = 1\nunits = [{string.Join(", ", Enumerable.Range(1, units))}]\n{head}\n"
            + string.Concat(Enumerable.Repeat($"[[link]]\nstart_m = 0.38\ngoal_m = 0.4\n{link}\n", units - 1)));
        return space.PathOf("chain.toml");
    }
}

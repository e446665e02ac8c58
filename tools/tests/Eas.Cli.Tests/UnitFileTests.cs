using Eas.Boards;
using Eas.Experiments;
using Eas.Flash;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Cli.Tests;

/// <summary>How commands find units, and how a run's folder records them.</summary>
public sealed class UnitFileTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("", false, 8)]
    [InlineData("supply_v = 60", false, 8)]
    [InlineData("coil_resistance_ohm = 16", false, 16)]
    [InlineData("coil_resistance_ohm = 16", true, 12)]
    public void AGivenFileWinsOverHardwareWhichWinsOverTheCheckout(string hardware, bool given, double ohms)
    {
        Write("Firmware/Firmware.nfproj", "");
        string found = Write("boards/unit-2.toml", Shipped(2).Replace("resistance_ohm = 16", "resistance_ohm = 8"));
        Experiment read = ExperimentFile.Parse($"{BuiltInExperiments.Text("paper-3")}\n[hardware]\n{hardware}\n", "ours");
        Experiment experiment = UnitFiles.Apply([read], given ? [Heavy()] : [], work.PathOf("Firmware"))[0];

        Assert.Equal([16, ohms], experiment.AllUnits().Select(unit => unit.Coil.ResistanceOhms));
        Assert.Contains(given ? Heavy() : Path.GetFullPath(found), UnitFiles.Lines([experiment]).Last());
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("fast")]
    public void ARunRecordsItsUnitsAndRepeatsAndReplaysFromThem(string controller)
    {
        string[] flight = ["sim", "paper-6", "--controller", controller, "--duration", "9"];
        Assert.Contains($"Unit 2: {Heavy()}", Succeed([.. flight, "--unit", Heavy(), "--out", work.PathOf("run")]));
        string recorded = work.PathOf("run/units/unit-2.toml");
        UnitDescription unit = UnitCatalog.Load(recorded);
        Assert.Equal((7, new(-0.012, 1.02)), (unit.MassKilograms, unit.LeftSensor!.Calibration));
        Assert.Contains("--unit units/unit-2.toml", work.Read("run/report.html"));
        Assert.Contains("Exact. ", Succeed("replay", work.PathOf("run")));

        Succeed([.. flight, "--unit", recorded, "--out", work.PathOf("again")]);
        Assert.Equal(work.Read("run/telemetry.csv"), work.Read("again/telemetry.csv"));
    }

    [Fact]
    public void ALiveRunRecordsWhatTheUnitsSayAndTakesItsLimitFromThem()
    {
        UnitDescription Strong(UnitDescription unit) => unit with
        {
            AmpsPerVolt = 0.6,
            Coil = unit.Coil with { ResistanceOhms = 4, InductanceHenries = 0.03 },
            Limits = unit.Limits with { CurrentAmps = 5 },
            RightSensor = new(0.2, new(0.001 * unit.Number, 1)),
        };
        UnitDescription[] units = [.. UnitFactory.Describe(ExperimentSource.Load("paper-3")).Select(Strong)];
        using var served = new ServedRig(units: units);
        Succeed("run", Pair(""), "--port", served.Port, "--yes", "--out", work.PathOf("run"));

        RunSummary summary = RunFolder.Open(work.PathOf("run")).ReadSummary();
        Assert.Equal(
            units.Select(unit => unit.ToSettings().Encode()), summary.Experiment.AllUnits().Select(of => of.ToSettings().Encode()));
        Assert.Equal((5, 4), (summary.Experiment.CurrentLimitA, summary.Experiment.Hardware.CoilResistanceOhm));
        Assert.All(summary.Units, unit => Assert.Equal(FlownUnit.OwnDigest, unit.FirmwareDigest));
    }

    [Fact]
    public void AReplayTellsOtherFirmwareFromAnEditedLog()
    {
        string run = work.PathOf("run");
        Succeed("sim", Pair(""), "--out", run);
        Assert.Contains("--unit gave other units", Workspace.Eas("replay", run, "--unit", Heavy()).Out);
        (string unit, string summary) = (work.Read("run/units/unit-1.toml"), work.Read("run/summary.json"));
        Write("run/units/unit-1.toml", unit.Replace("3.804", "5"));
        Assert.Contains("the log was edited", Workspace.Eas("replay", run).Out);

        Write("run/summary.json", summary.Replace(FlownUnit.OwnDigest, "0123456789abcdef"));
        (int code, string output, _) = Workspace.Eas("replay", run);
        Assert.Equal(ExitCode.Mismatch, code);
        Assert.Contains("flew on other firmware (0123456789abcdef)", output);
        Assert.DoesNotContain("edited", output);

        Write("run/units/unit-1.toml", unit);
        Assert.Contains("That made no difference here.", Succeed("replay", run));
        File.Delete(work.PathOf("run/units/unit-1.toml"));
        Assert.Contains("unit-1.toml is missing", Workspace.Eas("replay", run).Error);
    }

    [Theory]
    [InlineData("full")]
    [InlineData("averaged")]
    public void ASweepFliesItsUnitsAndKeepsThem(string mode)
    {
        string[] sweep = ["sweep", Pair(""), "--runs", "1", "--mode", mode, "--vary", "gains.beta_s=6,7"];
        Succeed([.. sweep, "--out", work.PathOf("shipped")]);
        Assert.Contains(Heavy(), Succeed([.. sweep, "--unit", Heavy(), "--out", work.PathOf("ours")]));
        File.Delete(Heavy());
        Succeed("sweep", "--repeat", work.PathOf("ours"), "--out", work.PathOf("again"));

        Assert.Equal(work.Read("ours/runs.csv"), work.Read("again/runs.csv"));
        Assert.NotEqual(work.Read("ours/runs.csv"), work.Read("shipped/runs.csv"));
    }

    [Theory]
    [InlineData("current_limit_a = 5", "", "", "current_limit_a is 5 A, and no unit allows more than 2.35 A")]
    [InlineData("", "current_a = 2.35", "current_a = 5.51", "0.1 to 5.5 A")]
    [InlineData("", "unit = 2", "unit = 3", "describes unit 3, but the experiment has units 1, 2")]
    [InlineData("", "rig = 1", "rig = 2", "need the same number")]
    [InlineData("", "supply_v = 56", "supply_v = 30", "Unit 2 needs up to 43.1 V")]
    public void UnitsThatDoNotFitAreRefused(string line, string old, string text, string words)
    {
        string file = Write("ours.toml", old.Length > 0 ? Shipped(2).Replace(old, text) : Shipped(2));
        (int code, _, string error) = Workspace.Eas("plan", Pair(line), "--unit", file);

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(words, error);
    }

    private static string Succeed(params string[] args)
    {
        (int code, string output, string error) = Workspace.Eas(args);
        Assert.True(code == 0, output + error);
        return output;
    }

    private static string Shipped(int number) => UnitText.Of(UnitCatalog.BuiltIn(number));

    private string Pair(string line) => Write(
        "pair.toml",
        $"format = 1\nunits = [1, 2]\nduration_s = 2\ncontrol_start_s = 1\n{line}\n"
        + "[[link]]\nfrequency_hz = 20\nstart_m = 0.4\ngoal_m = 0.45\n");

    private string Heavy() => Write("heavy.toml", UnitText.Of(UnitCatalog.BuiltIn(2) with
    {
        MassKilograms = 7,
        Coil = new(600, 0.11, 12, 0.071),
        LeftSensor = new(0.2, new(-0.012, 1.02)),
    }));

    private string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(work.PathOf(name))!);
        File.WriteAllText(work.PathOf(name), text);
        return work.PathOf(name);
    }
}

using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Eas.Space;
using Eas.Sweeps;
using Firmware.Core.Settings;

namespace Eas.Cli.Tests;

/// <summary>
/// Files that versions 0.1.0 (commit efa0998) and 0.2.0 (2d1a0eb) wrote. If one fails here, mend the product and never the file.
/// </summary>
public sealed class StoredFileTests
{
    private const string Version = "version-0.1.0";

    [Theory]
    [InlineData("run-paper", "0.3602")]
    [InlineData("run-fast", "0.3924")]
    public void ARunRebuildsItsReportAndReplaysExactly(string name, string finalGap)
    {
        using var run = new SavedRun($"{Version}/{name}");
        Assert.True(run.Folder.ReadTelemetry().Count(row => row.CurrentA != 0) > 250);
        Assert.Equal(0, Workspace.Eas("report", run.Root).Code);
        Assert.Contains($">{finalGap}<", run.Read("report.html"));
        (int code, string output, _) = Workspace.Eas("replay", run.Root);
        Assert.Equal(0, code);
        Assert.Contains("Exact. The firmware gives the logged values again in all 320 rows.", output);
        Assert.Equal(8, ExperimentSource.Load(run.PathOf(RunFolder.ExperimentFile)).DurationS);
    }

    // In the first, the gap guard of that version takes one link, and cuts the other's current.
    [Theory]
    [InlineData("run-guarded")]
    [InlineData("run-flat")]
    [InlineData("run-law")]
    [InlineData("series/trial-001")]
    public void ARunOfProtocol2RebuildsItsReportAndReplaysExactly(string name)
    {
        using var run = new SavedRun($"version-0.2.0/{name}");
        Assert.Equal(0, Workspace.Eas("report", run.Root).Code);
        Assert.Contains(
            $"Exact. The firmware gives the logged values again in all {run.Folder.ReadTelemetry().Count()} rows.",
            Workspace.Eas("replay", run.Root).Out);
    }

    [Theory]
    [InlineData("sweep")]
    [InlineData("series")]
    public void ManyRunsOfProtocol2RebuildTheirReport(string name)
    {
        using var runs = new SavedRun($"version-0.2.0/{name}");
        Assert.Equal(0, Workspace.Eas("report", runs.Root).Code);
        Assert.Contains("paper-3", runs.Read("report.html"));
    }

    [Fact]
    public void ASweepOpensAndRebuildsItsReport()
    {
        using var sweep = new SavedRun($"{Version}/sweep");
        SweepPlan plan = SweepFile.Load(sweep.Root);
        Assert.Equal((2, true, 2), (plan.Runs, plan.Averaged, plan.Cases().Count));
        Assert.Equal(0, Workspace.Eas("report", sweep.Root).Code);
        Assert.Contains(">14.69<", sweep.Read("report.html"));
    }

    [Fact]
    public void AFormationOpensAndRebuildsItsReport()
    {
        using var run = new SavedRun($"{Version}/formation");
        var saved = new SavedFormation(run.Folder);
        Assert.Equal((4, 6, 2.0), (saved.Formation.Satellites.Count, saved.Formation.Links.Count, saved.Frames().Last().TimeS));
        Assert.Equal(0, Workspace.Eas("report", run.Root).Code);
        Assert.Contains("349.948 mm", run.Read("report.html"));
    }

    [Fact]
    public void AModelFileOpensWhole()
    {
        using var files = new SavedRun(Version);
        PlantModel model = ModelFile.Apply(files.PathOf("model.toml"), ExperimentSource.Load("paper-6")).Model!;
        Assert.Equal((0.995, null, 0.001271), (model.ForceScale, model.FrictionNsPerM, model.RangeNoiseM));
        Assert.Equal([0.000013, -0.000002], model.TiltMPerS2!);
    }

    [Fact]
    public void AUnitsSettingsOpenWholeAndTakeItsStoredCalibration()
    {
        using var files = new SavedRun(Version);
        UnitSettings settings = UnitSettings.Decode(File.ReadAllBytes(files.PathOf("unit.bin")))!;
        Assert.Equal((1, 3804, 2_350_000), (settings.Unit, settings.MassGrams, settings.CurrentLimitMicroamps));
        Assert.Equal(UnitCatalog.Load(files.PathOf("unit-1.toml")).ToSettings().Encode(), settings.Encode());

        CalibrationRecord record = CalibrationRecord.Decode(File.ReadAllBytes(files.PathOf("calibration-0.bin")))!;
        record.ApplyTo(settings);
        Assert.Equal(2, record.Sequence);
        Assert.Equal(
            [(true, 200_000, -12_345, 1_012_000), (true, 200_000, 6789, 987_000)],
            settings.Sensors.Select(each => (each.Calibrated, each.MountingMicrometres, each.OffsetMicrometres, each.SlopeMillionths)));
    }
}

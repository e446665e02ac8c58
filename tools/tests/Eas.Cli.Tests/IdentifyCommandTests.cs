using Eas.Analysis;
using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Cli.Tests;

public sealed class IdentifyCommandTests : IDisposable
{
    private const string Model = "format = 1\nforce_scale = 0.9\nfriction_n_s_m = 0.1\ntilt_m_s2 = [1e-4, -2e-4]\nrange_noise_m = 0.002\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void AHiddenPlantIsFoundFromTelemetryAndWrittenOnce()
    {
        string run = Fly("to-and-fro --duration 65 --plant-set force_scale=0.8 --plant-set friction_n_s_m=0.15 "
            + "--plant-set radio_loss=0.2 --plant-set calibration_mismatch_m=0.004 --fault sensor-spike:1@12+0.3");
        File.Delete(Path.Combine(run, RunFolder.TruthFile));
        Assert.Equal(ExitCode.Success, Workspace.Eas("identify", run).Code);
        string path = Path.Combine(run, IdentificationText.DefaultFile);
        PlantModel model = Written(run, "paper-3");
        Assert.Equal(0.8, model.ForceScale!.Value, 0.8 * 0.05);
        Assert.Equal(0.15, model.FrictionNsPerM!.Value, 0.15 * 0.2);
        Assert.Equal(1.3e-3, model.RangeNoiseM!.Value, 0.3e-3);

        File.WriteAllText(path, "mine");
        (int code, _, string error) = Workspace.Eas("identify", run);
        Assert.Equal((ExitCode.BadInput, "mine"), (code, File.ReadAllText(path)));
        Assert.Contains("--out", error);
    }

    // A model that gives each gap a drag of its own finds 0.125 here.
    [Fact]
    public void UnlikeMassesLeaveTheFrictionUnbiased()
    {
        double[] massesKg = [2.9, 3.1, 4.4];
        Experiment chain = ExperimentSource.Load("paper-6");
        chain = new ExperimentOverrides { Controller = ControllerKind.Fast }.ApplyTo(chain).WithUnits(
        [
            .. chain.AllUnits().Select(unit =>
                new DescribedUnit(unit with { MassKilograms = massesKg[unit.Number - 1] }, "a test", IsFinal: true)),
        ]) with
        {
            GoalChanges = [new(25, [0.35, 0.36]), new(50, [0.47, 0.36]), new(75, [0.35, 0.47])],
            DurationS = 100,
        };
        var settings = new SimulationSettings
        {
            Plant = Plant.BenchName,
            Seed = 1,
            PlantSettings = PlantSetting.Parse(["friction_n_s_m=0.14", "air_force_n=0.0001"]),
        };
        using (var recorder = new RunRecorder(RunFolder.Create(workspace.PathOf("run"), chain.Name), chain, settings))
        {
            recorder.Finish(new Simulation(chain, settings).Run(recorder));
        }

        Fitted friction = new Identification(RunFolder.Open(workspace.PathOf("run")), []).FrictionNsPerM;
        Assert.True(friction.Known);
        Assert.Equal(0.14, friction.Value, 0.006);
    }

    // So short a flight leaves some tilts known, some rough and some untold, by the seed.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ATiltIsKeptWhateverIsKnownOfTheOthers(int seed)
    {
        string run = Fly($"paper-6 --controller fast --duration 40 --seed {seed} --model", Write("format = 1\ntilt_m_s2 = [-1e-4, 0]"));
        Assert.Equal(ExitCode.Success, Workspace.Eas("identify", run).Code);
        IReadOnlyList<double> tilts = Written(run, "paper-6").TiltMPerS2!;
        Assert.Equal(-1e-4, tilts[0], 4e-5);
        Assert.Equal(0, tilts[1], 4e-5);
    }

    [Theory]
    [InlineData("to-and-fro --duration 65", "paper-3")]
    [InlineData("paper-6 --controller fast --duration 40", "paper-6")]
    public void DryFrictionIsFittedAndIsNotTakenForATilt(string flight, string alike)
    {
        string run = Fly($"{flight} --plant-set friction_coulomb_n=0.002 --plant-set tilt_force_n=0");
        Assert.Equal(ExitCode.Success, Workspace.Eas("identify", run).Code);
        PlantModel model = Written(run, alike);
        Assert.Equal(0.002, model.DryFrictionN!.Value, 0.0006);
        Assert.All(model.TiltMPerS2 ?? [], tilt => Assert.Equal(0, tilt, 5e-5));
        Plant plant = Plant.Named(Plant.BenchName, ExperimentSource.Load(alike) with { Model = model });
        Assert.Equal(model.DryFrictionN, plant.NonlinearFriction.CoulombN);
    }

    [Fact]
    public void AModelSetsThePlantAndReplaysExactly()
    {
        string run = Fly("paper-8 --controller fast --duration 25 --plant-set radio_loss=0 --model", Write(Model));
        Assert.Contains("tilt_m_s2 = [0.0001, -0.0002]", File.ReadAllText(Path.Combine(run, RunFolder.ExperimentFile)));
        Assert.Contains("Exact. ", Workspace.Eas("replay", run).Out);
        var found = new Identification(RunFolder.Open(run), []);
        Assert.Equal(0.9, found.ForceScale.Value, 0.045);
        Assert.Equal(1e-4, found.TiltMPerS2[0].Value, 5e-5);
        Assert.Equal(-2e-4, found.TiltMPerS2[1].Value, 5e-5);
    }

    [Fact]
    public void PlantSettingsChangeThePlantButNotThePlan()
    {
        Experiment told = ModelFile.Apply(Write(Model), ExperimentSource.Load("paper-6"));
        told = ExperimentFile.Parse(ExperimentText.Of(told), "resolved.toml");
        Plant plant = PlantSetting.ApplyAll(Plant.Named(Plant.IdealName, told), PlantSetting.Parse(["force_scale=1.2", "tilt_force_n=0"]));
        Assert.Equal(
            (true, 1.2, 0.1, 0.002, null),
            (plant.NearField, plant.ForceScale, plant.FrictionNsPerM, plant.RangeNoiseM, plant.TiltMPerS2));
        var plan = PlanCompiler.Compile(told).Model;
        Assert.Equal(
            (900, 100_000, 2000),
            (plan.ForceScaleThousandths, plan.FrictionMicronewtonSecondsPerMetre, plan.RangeNoiseMicrometres));
        Assert.Equal([100, -200], plan.PushMicrometresPerSecond2[..2]);
    }

    [Theory]
    [InlineData("paper-3 --duration 15 --goal 0.4")]
    [InlineData("paper-3 --duration 4.9")]
    public void WhatARunCannotTellIsNotWritten(string flight)
    {
        string run = Fly(flight);
        string output = Workspace.Eas("identify", run).Out;
        Assert.Matches($"Force scale +{Identification.TooLittleMotion}", output);
        Assert.Matches($"Friction, N·s/m +{Identification.TooLittleMotion}", output);
        string path = Path.Combine(run, IdentificationText.DefaultFile);
        Assert.DoesNotMatch("(?m)^(force_scale|friction|tilt)", File.Exists(path) ? File.ReadAllText(path) : "");
    }

    [Fact]
    public void ARunThatTheModelDoesNotExplainGivesNoFile()
    {
        string run = Fly("to-and-fro --duration 30");
        string path = Path.Combine(run, RunFolder.TelemetryFile);

        // One sensor jumps by 10 mm halfway.
        string[] lines = File.ReadAllLines(path);
        int range = Array.IndexOf(lines[0].Split(','), "range_m");
        IEnumerable<string[]> table = lines.Select(line => line.Split(','));
        File.WriteAllLines(path, table.Select((cells, row) => string.Join(',', cells.Select((cell, column) =>
            column == range && row > lines.Length / 2 && cells[1] == "1"
                ? FormattableString.Invariant($"{double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture) + 0.01}")
                : cell))));
        Assert.Contains(Identification.Misfit, Workspace.Eas("identify", run).Out);
        Assert.False(File.Exists(Path.Combine(run, IdentificationText.DefaultFile)));
    }

    [Theory]
    [InlineData("force_scale = 1", "format: missing")]
    [InlineData("format = 1\nforce_scale = 4", "line 2: force_scale: must be a number from 0.3 to 3")]
    [InlineData("format = 1\nforce_scal = 1", "Did you mean force_scale?")]
    [InlineData("format = 1\ntilt_m_s2 = [0, 0]", "one value per link: 1, not 2")]
    public void ABadModelIsRefused(string text, string words)
    {
        (int code, _, string error) = Workspace.Eas("sim", "paper-3", "--model", Write(text), "--out", workspace.PathOf("run"));
        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(words, error);
    }

    private static PlantModel Written(string run, string experiment) =>
        ModelFile.Apply(Path.Combine(run, IdentificationText.DefaultFile), ExperimentSource.Load(experiment)).Model!;

    private string Write(string model)
    {
        File.WriteAllText(workspace.PathOf("given.toml"), model);
        return workspace.PathOf("given.toml");
    }

    private string Fly(string flight, params string[] more)
    {
        Assert.Equal(0, Workspace.Eas(["sim", .. flight.Split(' '), .. more, "--out", workspace.PathOf("run")]).Code);
        return workspace.PathOf("run");
    }
}

using Eas.Analysis;
using Eas.Boards;
using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Benchmarks;

/// <summary>A track and unlike units, drawn from a seed. Controllers and the fit know the masses, but not the track.</summary>
internal sealed class HiddenTrack
{
    private readonly long seed;
    private readonly double[] massesKg;
    private readonly string[] settings;

    public HiddenTrack(long seed)
    {
        var draw = new Noise(seed, "hidden track");
        this.seed = seed;
        massesKg = [.. Enumerable.Range(0, ExperimentLimits.MaxUnits).Select(_ => Math.Round(draw.Uniform(2.8, 4.6), 3))];
        settings =
        [
            $"force_scale={draw.Uniform(0.75, 1.25)}",
            $"friction_n_s_m={draw.Uniform(0.05, 0.16)}",
            $"friction_coulomb_n={(seed % 5 == 0 ? draw.Uniform(0, 2e-3) : 0)}",
            $"tilt_force_n={draw.Uniform(0, 0.4e-3)}",
            $"range_noise_m={draw.Uniform(1e-3, 2e-3)}",
            $"calibration_mismatch_m={draw.Uniform(-2e-3, 2e-3)}",
            $"radio_loss={(seed % 4 == 0 ? 0.2 : 0.02)}",
        ];
    }

    public static Identification Identify(Trial trial) => InScratchFolder(folder =>
    {
        // The summary gets none of the plant's settings.
        var settings = new SimulationSettings { Plant = trial.Plant, Seed = trial.Seed };
        using (var recorder = new RunRecorder(RunFolder.Create(folder, trial.Name), trial.Experiment, settings))
        {
            recorder.Finish(trial.Build().Run(recorder));
        }

        return new Identification(RunFolder.Open(folder), []);
    });

    /// <summary>The model as a lab gets it: through its file. Null if none is written.</summary>
    public static PlantModel? Written(Identification found) => IdentificationText.File(found) is not { } text ? null
        : InScratchFolder(folder =>
        {
            string path = Path.Combine(folder, IdentificationText.DefaultFile);
            IdentificationText.Save(path, text);
            return ModelFile.Apply(path, found.Experiment).Model;
        });

    /// <summary>The same flight on this track. Every flight takes the track's seed, since that draws each glider's tilt.</summary>
    public Trial Carrying(Trial trial) => trial with
    {
        Seed = seed,
        PlantSettings = settings,
        Change = experiment => trial.Change(experiment).WithUnits(
        [
            .. experiment.AllUnits().Select(unit =>
                new DescribedUnit(unit with { MassKilograms = massesKg[unit.Number - 1] }, "a hidden track", IsFinal: true)),
        ]),
    };

    /// <summary>What a faultless fit would find.</summary>
    /// <param name="carried">Of a trial that this track carries.</param>
    public PlantModel Truth(Experiment carried)
    {
        const double StepS = 0.1;
        Plant plant = PlantSetting.ApplyAll(Plant.Bench, PlantSetting.Parse(settings));

        // Under its tilts alone, a gap's rate after one step from rest shows its acceleration.
        var track = new Track(
            plant with { AirForceN = 0, NonlinearFriction = new() }, carried.AllUnits(), [.. carried.Links.Select(_ => 1.0)], seed);
        track.Advance(StepS, new double[carried.Units.Count * carried.Units.Count]);
        return new PlantModel
        {
            ForceScale = plant.ForceScale,
            FrictionNsPerM = plant.FrictionNsPerM,
            DryFrictionN = plant.NonlinearFriction.CoulombN,
            TiltMPerS2 = [.. carried.Links.Select((_, link) => (track.GapM(link, inS: 1) - track.GapM(link)) / StepS)],
            RangeNoiseM = plant.RangeNoiseM,
        };
    }

    private static T InScratchFolder<T>(Func<string, T> work)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("eas-identify");
        try
        {
            return work(scratch.FullName);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}

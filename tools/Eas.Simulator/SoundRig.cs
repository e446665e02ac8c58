using Eas.Boards;
using Eas.Experiments;
using static System.FormattableString;

namespace Eas.Simulator;

/// <summary>Draws rigs that differ widely from the model, but have nothing wrong with them.</summary>
public static class SoundRig
{
    private static readonly string[] Names = ["paper-3", "paper-4", "paper-5", "paper-6", "paper-7", "paper-8", "chain-5"];

    private static readonly Lazy<CoilDescription> Coil = new(() => UnitCatalog.BuiltIn(1).Coil);

    /// <summary>Each hardship comes in half of the draws, so that they meet in every mixture.</summary>
    public static Trial Draw(long seed)
    {
        var draw = new Noise(seed, "sound rig");
        double Sometimes(double most) => draw.Chance(0.5) ? draw.Uniform(0, most) : 0;

        string name = Names[draw.Whole(0, Names.Length)];
        Experiment experiment = ExperimentSource.Load(name);
        double scale = Math.Pow(2, draw.Uniform(-1, 1));

        // What the coils can give at the widest gap. In a chain a coil shares its current between two links, and moves more units.
        double widestM = experiment.Links.Max(link => Math.Max(link.StartM, link.GoalM!.Value));
        double strongestN = scale * CoilForce.MeanPull(Coil.Value, Coil.Value, widestM)
            * experiment.CurrentLimitA * experiment.CurrentLimitA / experiment.Links.Count;
        return new Trial
        {
            Name = name,
            Seed = seed,
            PlantSettings =
            [
                Invariant($"force_scale={scale:F3}"),
                Invariant($"friction_n_s_m={(draw.Chance(0.1) ? 0 : 0.02 * Math.Pow(100, draw.Uniform(0, 1))):F3}"),
                Invariant($"friction_coulomb_n={Sometimes(0.1 * strongestN):F6}"),
                Invariant($"tilt_force_n={Plant.Bench.TiltForceN + Sometimes(0.5 * strongestN):F6}"),
                Invariant($"air_force_n={Plant.Bench.AirForceN + Sometimes(0.7e-3):F6}"),
                Invariant($"radio_loss={Plant.Bench.RadioLoss + Sometimes(0.28):F3}"),
                Invariant($"range_noise_m={Plant.Bench.RangeNoiseM + Sometimes(2.7e-3):F5}"),
                Invariant($"calibration_mismatch_m={Sometimes(0.02) * (draw.Chance(0.5) ? 1 : -1):F4}"),
                Invariant($"range_drift={Sometimes(2):F2}"),
            ],
        };
    }
}

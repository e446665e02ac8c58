using Eas.Experiments;
using Eas.Files;
using Eas.Runs;

namespace Eas.Simulator.Tests;

public class AveragedTests
{
    private static readonly SimulationSettings Bench = new() { Plant = Plant.BenchName, Seed = 1 };

    // Both modes draw the same gusts and tilts from a seed, but at other times, so the runs agree only in their statistics.
    [Theory]
    [InlineData("paper", 120)]
    [InlineData("fast", 50)]
    public void ItsMediansAreWithinATenthOfTheFullFirmwares(string controller, double durationS)
    {
        const int Seeds = 40;
        var trial = new Trial { Controller = controller, Change = experiment => experiment with { DurationS = durationS } };

        (Outcome Outcome, RunMetrics Metrics)[] full = trial.FlySeeds(Seeds);
        (Outcome Outcome, RunMetrics Metrics)[] averaged =
            [.. trial.Seeds(Seeds).Select(each => Fly(each.Experiment, Bench with { Seed = each.Seed }))];

        Func<FormationFigures, double?>[] figures =
            [run => run.SettlingS, run => run.TrueSettlingS, run => run.MaxErrorM, run => run.MeanErrorM];
        Assert.All(figures, figure => Assert.InRange(Median(averaged, figure) / Median(full, figure), 0.9, 1.1));
    }

    [Theory]
    [InlineData("force_scale", 0.8)]
    [InlineData("radio_loss", 0.2)]
    [InlineData("friction_n_s_m", 0.2)]
    [InlineData("air_force_n", 0)]
    [InlineData("tilt_force_n", 0)]
    [InlineData("range_noise_m", 0.003)]
    [InlineData("calibration_mismatch_m", 0.004)]
    [InlineData("range_offset_m", 0.004)]
    [InlineData("range_slope", 1.02)]
    [InlineData("range_bend", 1)]
    public void ASettingThatItTakesChangesTheRun(string key, double value)
    {
        Experiment experiment = new Trial { Name = "paper-3", Controller = "fast" }.Experiment with { DurationS = 10 };
        double? FinalGapM(SimulationSettings settings) => Fly(experiment, settings).Metrics.TrueGaps[0].Legs[0].FinalGapM;

        Assert.NotEqual(FinalGapM(Bench), FinalGapM(Bench with { PlantSettings = new Dictionary<string, double> { [key] = value } }));
    }

    [Theory]
    [InlineData("cpu_scale=2")]
    [InlineData("clock_ppm=10")]
    [InlineData("amplifier_clip_a=1")]
    [InlineData("uncalibrated=1")]
    [InlineData("radio_loss=0.9")]
    public void ASettingThatItLeavesOutIsRefused(string setting)
    {
        InputException error = Assert.Throws<InputException>(() =>
            new AveragedRun(new Trial().Experiment, Bench with { PlantSettings = PlantSetting.Parse([setting]) }));

        Assert.Contains(setting.Split('=')[0], error.Message);
    }

    private static (Outcome Outcome, RunMetrics Metrics) Fly(Experiment experiment, SimulationSettings settings)
    {
        var sink = new MetricsSink(experiment);
        return (new AveragedRun(experiment, settings).Run(sink), sink.Result());
    }

    private static double Median((Outcome Outcome, RunMetrics Metrics)[] runs, Func<FormationFigures, double?> figure) =>
        runs.Select(run => figure(FormationFigures.Of(run.Outcome, run.Metrics))!.Value)
            .Order().Skip((runs.Length / 2) - 1).Take(2).Average();
}

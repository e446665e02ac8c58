using Eas.Experiments;
using Eas.SelfTest;
using static System.FormattableString;

namespace Eas.Simulator.Tests;

public class BoardSpeedTests
{
    private static readonly double[] Scales = [1, 1.25, 1.75, 2, 2.25, 2.75, 3, 3.25, 3.75, 4];
    private static readonly double[] Losses = [0.02, 0.2];

    [Fact]
    public void AUnitsWorkGivesTheSimulatorsCpuScale()
    {
        string[] misses =
        [
            .. from scale in Scales
               from unit in Listen(scale, seed: 1)
               where !(Math.Abs((unit.CpuScale / scale ?? 0) - 1) <= BoardSpeed.Accuracy)
               select Invariant($"{scale} gives {unit.CpuScale:F2} on unit {unit.Number}"),
        ];
        if (misses.Length > 0)
        {
            Assert.Fail($"Set BoardSpeed.ModelWorkMicroseconds to {FittingWork():F0}. Now {string.Join("; ", misses)}.");
        }
    }

    // From other seeds than the test's own.
    private static double FittingWork() =>
        BoardSpeed.ModelWorkMicroseconds
        * Scales.SelectMany(scale => Listen(scale, seed: 2).Select(unit => unit.CpuScale / scale)).Average()!.Value;

    private static IEnumerable<UnitRecord> Listen(double scale, int seed)
    {
        Experiment experiment = ExperimentSource.Load("paper-6");
        return Losses.SelectMany(loss => UnitRecord.Listen(
            new SelfTested(experiment, Invariant($"cpu_scale={scale} radio_loss={loss}"), seed).NewStation(),
            experiment.Units, SelfTestRun.ListenPeriods, default));
    }
}

using System.Globalization;
using Eas.Runs;

namespace Eas.Simulator.Tests;

/// <summary>Every fault kind, on each unit, at several moments, judged by the true coil currents.</summary>
public class FaultTests
{
    // Before control starts; at a period's start with the most current; in the sensors' part of a period; in the controller's.
    private static readonly double[] Moments = [0.5, 1.2, 2.337, 3.072];

    // The reason that the operator must get, and how long the unit's own current may go on. No reason: the run goes on.
    private static readonly Dictionary<string, (string? Reason, double WithinS)> Reactions = new()
    {
        ["sensor-no-target"] = ("sensor-no-target", 1.5),
        ["sensor-spike"] = ("sensor-jumped", 1.5),
        ["sensor-frozen"] = ("sensor-frozen", 1.5),
        ["sensor-stalled"] = ("sensor-stalled", 1.5),
        ["sensor-unplugged"] = ("sensor-not-answering", 1.5),
        ["sensor-power-lost"] = ("sensor-not-answering", 1.5),
        ["sensor-all-ones"] = ("sensor-not-answering", 1.5),
        ["i2c-stuck"] = ("bus-stuck", 0.15),
        ["radio-silent"] = ("unit-silent", 2.05),
        ["radio-garbage"] = (null, 0),
        ["amplifier-fault"] = ("amplifier-fault", 0.01),
        ["exception"] = ("firmware-exception", 0.15),
        ["hang"] = ("unit-silent", 0.15),
        ["reset"] = ("unit-restarted", 0.01),
    };

    // These raise no flag: see WatchTests.
    private static readonly string[] Quiet =
    [
        "sensor-blocked", "sensor-offset", "sensor-creep", "sensor-drift", "sensor-mirrored", "sensor-wild", "coil-reversed", "coil-open",
    ];

    public static IEnumerable<object[]> KindsAndUnits =>
        from kind in FaultKind.All.Select(kind => kind.Name).Except(Quiet)
        from unit in "1 2 3 all".Split(' ')
        select new object[] { kind, unit };

    [Theory]
    [MemberData(nameof(KindsAndUnits))]
    public void ALastingFaultEndsWithEveryCoilOffAndANamedReason(string kind, string unit)
    {
        (string? reason, double withinS) = Reactions[kind];
        foreach ((int seed, double moment) in Moments.Index())
        {
            Flown run = new Flown(Flown.Short("paper-6", 9), [Text(kind, unit, moment)], seed: seed).Fly();

            Assert.InRange(run.PeakA, 0, 2.35);
            Assert.All(run.Rig.Units, each => Assert.Null(each.Crash));
            Assert.Equal(reason is null ? (RunStatus.Completed, "") : (RunStatus.Fault, reason), (run.Outcome.Status, run.Outcome.Reason));
            if (reason is null)
            {
                continue;
            }

            Assert.Contains(run.Events, logged => logged.Name == reason);
            Assert.True(unit == "all" || unit == $"{run.Outcome.Unit}");
            foreach ((int number, double lastS) in run.LastCurrentS)
            {
                bool faulty = unit == "all" || unit == $"{number}";
                Assert.InRange(lastS, 0, moment + (faulty ? withinS : 3));
            }

            Assert.True(moment < 1 || run.LastCurrentS.Count == 3, "Current must flow when the fault strikes, or nothing is shown.");
        }
    }

    [Theory]
    [InlineData("sensor-no-target")]
    [InlineData("sensor-spike")]
    [InlineData("sensor-frozen")]
    [InlineData("sensor-stalled")]
    [InlineData("sensor-unplugged")]
    [InlineData("sensor-all-ones")]
    [InlineData("radio-silent")]
    [InlineData("radio-garbage")]
    public void HalfASecondOfTroubleIsCoastedThrough(string kind)
    {
        Flown clean = new Flown(Flown.Short("paper-6", 25)).Fly();
        foreach ((string unit, double moment) in new[] { ("1", 2.03), ("2", 8.55), ("all", 8.0) })
        {
            Flown run = new Flown(clean.Experiment, [$"{Text(kind, unit, moment)}+0.5"]).Fly();

            Assert.Equal(RunStatus.Completed, run.Outcome.Status);
            Assert.InRange(
                run.TrueGaps.Zip(clean.TrueGaps).Max(pair => pair.First.Zip(pair.Second, (a, b) => Math.Abs(a - b)).Max()), 0, 0.003);
            Assert.All(run.Rows.Where(row => row is { Fresh: > 0, State: TelemetryRow.RunningState }), row =>
                Assert.InRange(
                    row.RangeM!.Value - run.TrueGaps[(int)Math.Round(row.TimeS * 10)][row.Unit + row.Neighbor - 3], -0.008, 0.008));
            Assert.True(!kind.StartsWith("sensor", StringComparison.Ordinal) || run.Rows.Any(row => row.Fresh == 0));
        }
    }

    [Theory]
    [InlineData("hang", 0.06, "loop-stalled")]
    [InlineData("hang", 0.5, "loop-stalled")]
    [InlineData("hang", 3, "loop-stalled")]
    [InlineData("i2c-stuck", 0.2, "bus-stuck")]
    [InlineData("reset", 1, "unit-restarted")]
    [InlineData("amplifier-fault", 0.03, "amplifier-fault")]
    public void AUnitThatComesBackStaysOff(string kind, double lengthS, string reason)
    {
        Flown run = new Flown(Flown.Short("paper-6", 12), [string.Create(CultureInfo.InvariantCulture, $"{kind}:1@2+{lengthS}")]).Fly();

        Assert.Equal(reason, run.Outcome.Reason);
        Assert.InRange(run.LastCurrentS[1], 1.99, 2.15);
        Assert.Contains(run.Events, logged => logged is { Unit: 1, Name: "stopped" });
    }

    [Theory]
    [InlineData("hang:2@3.5", "unit-silent")]
    [InlineData("i2c-stuck:2@3.5", "bus-stuck")]
    public void AFaultJustBeforeTheEndIsNotTakenForSuccess(string fault, string reason) =>
        Assert.Equal(reason, new Flown(Flown.Short("paper-6", 4), [fault]).Fly().Outcome.Reason);

    [Fact]
    public void AUnitThatLostTheSyncSaysSoOnceItIsHeardAgain()
    {
        Flown run = new Flown(Flown.Short("paper-6", 9), ["radio-silent:3@2+2.5"]).Fly();

        Assert.Equal(("sync-lost", 3), (run.Outcome.Reason, run.Outcome.Unit));
        Assert.InRange(run.LastCurrentS[3], 3.7, 4.05);
    }

    private static string Text(string kind, string unit, double moment) =>
        string.Create(CultureInfo.InvariantCulture, $"{kind}:{unit}@{moment}");
}

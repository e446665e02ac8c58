using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.VirtualBoard;
using Firmware.Core.Settings;

namespace Eas.Simulator.Tests;

/// <summary>A restart must not make a hot coil count as cold.</summary>
public class HeatMemoryTests
{
    // 44 W use 57 % of this budget in 3 s, and a full coil cools by a fifth in 22 s.
    private static readonly Func<UnitDescription, UnitDescription> SmallCoil =
        unit => unit with { Limits = unit.Limits with { HeatBudgetJoules = 230, ContinuousPowerWatts = 2.3 } };

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(40)]
    public void ARestartAfterARunKeepsTheHeat(double laterS)
    {
        Flown run = FullCurrent(4).Fly();
        Assert.Equal(Outcome.Completed, run.Outcome);
        Wait(run, laterS);
        int before = Heat(run, session: 100);
        run.Rig.Unit(1).Reset();

        // The restart and the new session take some seconds, in which the coil cools by up to 5 % of the budget.
        Assert.InRange(before, 30, 60);
        Assert.InRange(Heat(run, session: 101), before - 5, laterS < 5 ? 100 : before + 11);
    }

    [Fact]
    public void AUnitThatRestartsInFlightArmsAgainOnlyAfterCooling()
    {
        Flown run = FullCurrent(6, "reset:1@2").Fly();
        Assert.Equal("unit-restarted", run.Outcome.Reason);
        Assert.Equal(("coil-hot", 1), FlyAgain(run, session: 100) is var refused ? (refused.Reason, refused.Unit) : default);

        Wait(run, 30);
        Assert.Equal(Outcome.Completed, FlyAgain(run, session: 101));
    }

    [Fact]
    public void APowerCutDuringTheWriteLeavesNoLessHeat()
    {
        Flown run = FullCurrent(4);
        Board board = run.Rig.Unit(1).Board;
        List<int> found = [];
        board.FilesChanged += () => found.Add(HeatRecord.PercentIn(board.Files[HeatRecord.FilePath]));
        Wait(run.Fly(), 5);

        Assert.InRange(found.Count, 20, 100);
        Assert.InRange(found.Min(), 50, 60);
    }

    [Fact]
    public void AUnitThatCannotStoreItsHeatDoesNotArm()
    {
        Flown run = FullCurrent(4);
        run.Rig.Unit(2).Board.LongestFileBytes = -1;

        Assert.Equal((RunStatus.Refused, "heat-not-stored", 2), (run.Fly().Outcome.Status, run.Outcome.Reason, run.Outcome.Unit));
        Assert.Empty(run.LastCurrentS);
    }

    // The gliders stay at rest, so no braking adds to the heat.
    private static Flown FullCurrent(double seconds, params string[] faults)
    {
        Experiment pair = Flown.Short("paper-2", seconds);
        Link link = pair.Links[0] with { StartM = 0.6, LeftAmplitudeA = 2.35, RightAmplitudeA = -2.35 };
        return new Flown(pair with { Links = [link] }, faults, ["force_scale=0"], describe: SmallCoil);
    }

    private static Station NewStation(Flown run, int session) => new(new XBeeLink(run.Rig.Port, run.Rig.RadioMode), rig: 1, session);

    private static Outcome FlyAgain(Flown run, int session)
    {
        Experiment brief = Flown.Short("paper-1", 1.5);
        return new ExperimentRun(NewStation(run, session), brief, new MetricsSink(brief)).Fly();
    }

    private static int Heat(Flown run, int session)
    {
        Station station = NewStation(run, session);
        while (station[1].Report is null && station.Period < 100)
        {
            station.Tick();
        }

        return station[1].Report!.CoilHeatPercent;
    }

    private static void Wait(Flown run, double seconds)
    {
        for (long end = run.Rig.Now + Nanoseconds.FromSeconds(seconds); run.Rig.Now < end;)
        {
            run.Rig.Step();
        }
    }
}

using Eas.Experiments;
using Eas.Ground;
using Eas.Runs;
using Eas.VirtualBoard;
using Firmware.Core.Messages;
using Firmware.Core.Safety;

namespace Eas.Simulator.Tests;

/// <summary>Stopping, and frames that are not the present ground station's.</summary>
public class SessionTests
{
    private static readonly Experiment Three = Flown.Short("paper-6", 4);

    [Fact]
    public void StopWorksFromEveryStateThroughHeavyLoss()
    {
        var seen = new HashSet<UnitState>();
        foreach (UnitState state in Enum.GetValues<UnitState>().Where(state => state != UnitState.Stopped))
        {
            var flown = new Flown(Three with { ControlStartS = 0 }, plantSet: ["radio_loss=0.4"]);
            var station = new Station(new XBeeLink(flown.Rig.Port, flown.Rig.RadioMode), rig: 1, session: 9);
            using var stop = new CancellationTokenSource();
            station.Heard += (unit, _) =>
            {
                if (unit.State == state && !stop.IsCancellationRequested)
                {
                    seen.Add(state);
                    stop.Cancel();
                }
            };

            Outcome outcome = new ExperimentRun(station, flown.Experiment, flown).Fly(stop.Token);

            Assert.Equal(RunStatus.Stopped, outcome.Status);
            Assert.All(station.Contacts.Where(unit => unit.Report is not null), unit => Assert.Equal(Reason.GroundStop, unit.Reason));
            Assert.All(flown.Rig.Units, unit => Assert.Equal(0, unit.Board.Amplifier.Amps));
        }

        Assert.Equal(4, seen.Count);
    }

    [Fact]
    public void UnitsStopByThemselvesWhenTheGroundFallsSilent()
    {
        var run = new Flown(Flown.Short("paper-6", 8));
        run.At(2, () => run.Rig.Port.Radio.Silent = true).Fly();

        Assert.Equal(3, run.LastCurrentS.Count);
        Assert.All(run.LastCurrentS.Values, lastS => Assert.InRange(lastS, 3.7, 4.05));
    }

    [Fact]
    public void ARecordingOfAWholeRunStartsNothing()
    {
        var idle = new Flown(Three, seed: 2);
        int answers = 0;
        idle.Rig.Ether.Interference = packet =>
        {
            answers += packet.Payload[1] == (byte)MessageType.Status ? 1 : 0;
            return packet;
        };
        long end = Replay(Record(rig: 1), idle.Rig, 0);
        while (idle.Rig.Now < end)
        {
            idle.Rig.Step();
        }

        Assert.True(answers > 100, "The units must have heard the recording.");
        Assert.Empty(idle.LastCurrentS);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AnotherSessionOrRigChangesNothingInARun(int rig)
    {
        Experiment longer = Flown.Short("paper-6", 12);
        var run = new Flown(longer, seed: 2);
        List<(long At, Packet Packet)> recording = Record(rig);
        run.Simulation.StartScheduled += origin => Replay(recording, run.Rig, origin + (55 * Nanoseconds.Millisecond));
        run.Fly();

        Assert.Equal(Outcome.Completed, run.Outcome);
        Assert.All(run.Rows, row => Assert.Equal(row.Unit + row.Neighbor == 3 ? 0.42 : 0.45, row.GoalM));
        Assert.Equal(new Flown(longer, seed: 2).Fly().TrueGaps[^1][0], run.TrueGaps[^1][0], 0.001);
    }

    [Fact]
    public void ABystanderThatRestartsDoesNotDisturbThePhase()
    {
        Experiment pair = Flown.Short("paper-3", 8) with { Units = [2, 3] };
        foreach (int seed in Enumerable.Range(1, 10))
        {
            Rig rig = new Flown(Three with { Units = [1, 2, 3] }, seed: seed).Rig;
            var run = new ExperimentRun(
                new Station(new XBeeLink(rig.Port, rig.RadioMode), rig: 1, session: 9), pair, new MetricsSink(pair));
            run.StartScheduled += _ => rig.Unit(1).Reset();

            Assert.Equal(Outcome.Completed, run.Fly());
        }
    }

    [Fact]
    public void EightUnitsReplyWithoutCollisions()
    {
        Experiment eight = Three with
        {
            Units = [1, 2, 3, 4, 5, 6, 7, 8],
            CurrentLimitA = 1.5,
            Links = [.. Enumerable.Range(1, 7).Select(link => new Link { FrequencyHz = 10 * link, StartM = 0.4, GoalM = 0.4 })],
        };
        var run = new Flown(eight, plantSet: ["radio_loss=0"]);
        int before = 0;
        run.At(0, () => before = run.Rig.Ether.Collisions).Fly();

        Assert.Equal(before, run.Rig.Ether.Collisions);
        Assert.All(LinkEnd.AllOf(eight), end => Assert.Equal(
            Enumerable.Range(0, 40),
            run.Rows.Where(row => (row.Unit, row.Neighbor) == (end.Unit, end.Neighbor))
                .Select(row => (int)Math.Round(row.TimeS * 10))));
    }

    // Every packet of a run of paper-7, from its first sync to its stop.
    private static List<(long At, Packet Packet)> Record(int rig)
    {
        var recording = new List<(long At, Packet Packet)>();
        var run = new Flown(Flown.Short("paper-7", 3), describe: unit => unit with { Rig = rig });
        run.Rig.Ether.Interference = packet =>
        {
            recording.Add((run.Rig.Now, packet with { Sender = null }));
            return packet;
        };
        Assert.Equal(Outcome.Completed, run.Fly().Outcome);
        return recording;
    }

    private static long Replay(List<(long At, Packet Packet)> recording, Rig rig, long from)
    {
        recording.ForEach(entry => rig.Ether.Send(from + entry.At, entry.Packet));
        return from + recording[^1].At;
    }
}

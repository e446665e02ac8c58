using Eas.Ground;
using Eas.Runs;
using Eas.VirtualBoard;
using Firmware.Core.Settings;

namespace Eas.Simulator.Tests;

public class RecoveryTests
{
    [Fact]
    public void ARestartInTheLastSecondIsAFaultAndDrawsANewTicket()
    {
        List<int> tickets = [];
        foreach (int seed in Enumerable.Range(1, 12))
        {
            var run = new Flown(Flown.Short("paper-6", 3), ["reset:2@2.5"], seed: seed);
            Ground.ExperimentRun? flown = null;
            run.Simulation.Prepared += prepared => flown = prepared;

            Assert.Equal(("unit-restarted", 2), (run.Fly().Outcome.Reason, run.Outcome.Unit));
            tickets.Add(flown!.Units[0].Status!.Ticket);
        }

        // A ticket from the time that a boot takes would be nearly the same every time.
        Assert.InRange(tickets.Select(ticket => ticket / 1000).Distinct().Count(), 5, 12);
    }

    [Theory]
    [InlineData(SensorFaults.Frozen, "sensor-frozen")]
    [InlineData(SensorFaults.Stalled, "sensor-stalled")]
    [InlineData(SensorFaults.NoTarget, "sensor-no-target")]
    [InlineData(SensorFaults.AllOnes, "sensor-not-answering")]
    public void ALockedUpSensorIsRecoveredThroughItsShutdownPin(SensorFaults lockUp, string reason)
    {
        var run = new Flown(Flown.Short("paper-6", 4));
        run.At(2, () => run.Rig.Unit(1).Board.AllSensors[1].LockUp = lockUp).Fly();

        Assert.Equal(reason, run.Outcome.Reason);
        Assert.Equal(Outcome.Completed, FlyAgain(run));
    }

    [Theory]
    [InlineData("reset:1@2")]
    [InlineData("sensor-power-lost:1@2+0.3")]
    [InlineData("i2c-stuck:1@2+5")]
    public void SensorsAtUnexpectedAddressesAreBroughtUpAgain(string fault)
    {
        Flown run = new Flown(Flown.Short("paper-6", 4), [fault]).Fly();

        Assert.Equal(RunStatus.Fault, run.Outcome.Status);
        Assert.Equal(Outcome.Completed, FlyAgain(run));
    }

    [Fact]
    public void AnExceptionWhileTheSensorsAreFirstBroughtUpIsSurvived() =>
        Assert.Equal(Outcome.Completed, new Flown(Flown.Short("paper-6", 2), ["exception:1@boot+2"]).Fly().Outcome);

    [Fact]
    public void NoCurrentFlowsBeforeControlStartsThoughThePinIsLowDuringBoot()
    {
        Flown run = new Flown(Flown.Short("paper-6", 2)).Fly();

        // The gliders are on their way as the run ends, so the current ends with the braking.
        double brakedToS = run.Rows.Last(row => row.State == TelemetryRow.BrakingState).TimeS;
        Assert.InRange(run.FirstCurrentS!.Value, 0.995, 1.01);
        Assert.All(run.LastCurrentS.Values, lastS => Assert.InRange(lastS, 2, brakedToS + 0.2));
    }

    [Fact]
    public void WithDamagedSettingsMainSaysSoAndDrivesNoPin()
    {
        Board board = new Flown(Flown.Short("paper-3", 1)).Rig.Unit(1).Board;
        board.Files[UnitSettings.FilePath][9] ^= 1;
        int writes = 0;
        board.Amplifier.DutyWritten += _ => writes++;
        board.Activate();

        Assert.Throws<ProgramEndedException>(FirmwareImage.Instance.Main);
        Assert.Contains("missing or damaged", Assert.Single(board.ConsoleLines), StringComparison.Ordinal);
        Assert.Equal(0, writes);
    }

    // The simulator calls Boot and Pass itself, so that it can take turns between units. This shows that Main does the same.
    [Fact]
    public void APassTakesAsLongUnderMainAsInTheSimulatorsLoop()
    {
        static long UsualGap(Action<Rig> start)
        {
            Rig rig = new Flown(Flown.Short("paper-3", 1)).Rig;
            var writes = new List<long>();
            rig.Unit(1).Board.Amplifier.DutyWritten += time =>
            {
                writes.Add(time);
                if (writes.Count == 2000)
                {
                    throw new ProgramEndedException();
                }
            };
            start(rig);
            return writes.Zip(writes.Skip(1), (before, after) => after - before).CountBy(gap => gap).MaxBy(gap => gap.Value).Key;
        }

        long underMain = UsualGap(rig =>
        {
            rig.Unit(1).Board.Activate();
            Assert.Throws<ProgramEndedException>(FirmwareImage.Instance.Main);
        });
        long inSimulator = UsualGap(rig =>
        {
            while (rig.Unit(1).Crash is null)
            {
                rig.Step();
            }
        });

        Assert.Equal(underMain, inSimulator);
    }

    private static Outcome FlyAgain(Flown run)
    {
        var station = new Station(new XBeeLink(run.Rig.Port, run.Rig.RadioMode), rig: 1, session: 4711);
        return new ExperimentRun(station, run.Experiment, new MetricsSink(run.Experiment)).Fly();
    }
}

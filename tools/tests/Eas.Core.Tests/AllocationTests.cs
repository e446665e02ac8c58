using Firmware.Core;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Timing;
using Firmware.Tests.Core;

namespace Eas.Core.Tests;

public class AllocationTests
{
    [Fact]
    public void ARunningUnitAllocatesNothing()
    {
        const int Periods = 200;
        GroundStub ground = new();
        ground.Prepare();
        ground.Arm();
        Unit unit = ground.Unit;
        Outbox outbox = new(unit, ground.Inbox);
        byte[][] syncs = [.. Enumerable.Range(101, Periods).Select(period =>
            ground.Frame(new SyncMessage { Period = period, Command = SyncCommand.Run, StartPeriod = 103 }, Protocol.AllUnits))];
        long before = 0;
        for (int period = 0; period < Periods; period++)
        {
            before = period == 10 ? GC.GetAllocatedBytesForCurrentThread() : before;
            long now = ground.Now += PhaseClock.PeriodMicroseconds;
            unit.Clock.Locked = true;
            unit.BeginPeriod(now, false);
            outbox.BeginPeriod(now);
            ground.Deliver(syncs[period]);
            Report(outbox, now);
            unit.Sensors[0].Take(RangeStatus.Valid, 230 + (period % 2), now);
            unit.Sensors[1].Take(RangeStatus.Valid, 230 + (period % 2), now);
            unit.CloseWindow(now);
            while (unit.Flight!.Working)
            {
                unit.Flight.Work();
            }

            unit.Timer.Note(Job.Control, 500);
            unit.Waveform.MicroampsAt(25_000);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(Reason.None, unit.Supervisor.StopReason);
        Assert.Equal(UnitState.Running, unit.Supervisor.State);
        Assert.NotEqual(0, unit.Waveform.MicroampsAt(25_000));
        Assert.True(outbox.Writer.Length > 60);
    }

    private static void Report(Outbox outbox, long now)
    {
        outbox.Compose(now);
        outbox.Seal();
        while (outbox.Next == Job.Frame)
        {
            outbox.Frame(now);
        }

        outbox.Sent();
    }
}

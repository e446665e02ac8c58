using Eas.Ground;
using Eas.Runs;
using Firmware.Core.Timing;

namespace Eas.Simulator.Tests;

public class BusyRigTests
{
    [Fact]
    public void ASecondStationRefusesThoughTheFirstEndsWhileItWouldHaveWaited()
    {
        var run = new Flown(Flown.Short("paper-3", 1));
        var tapped = new SecondRadio(run.Rig.Port);
        var first = new Station(new XBeeLink(tapped, run.Rig.RadioMode), 1, 7);
        Assert.Equal(Outcome.Completed, new ExperimentRun(first, run.Experiment, new MetricsSink(run.Experiment)).Fly());

        tapped.PlayBack(fromEndMicroseconds: 10 * PhaseClock.PeriodMicroseconds);
        Outcome outcome = new ExperimentRun(new Station(new XBeeLink(tapped, run.Rig.RadioMode), 1, 8), run.Experiment, run).Fly();

        Assert.Equal((RunStatus.Refused, "unit-busy"), (outcome.Status, outcome.Reason));
        Assert.Empty(run.Rows);
    }

    /// <summary>Lets a later station hear the end of an earlier one's flight as it happened, and then reach the free units.</summary>
    private sealed class SecondRadio(IRadioPort port) : IRadioPort
    {
        private readonly List<(long Time, byte[] Bytes)> heard = [];
        private Queue<(long Time, byte[] Bytes)> due = [];

        public long NowMicroseconds => port.NowMicroseconds;

        public void PlayBack(long fromEndMicroseconds) => due = new(
            heard.Select(chunk => chunk with { Time = chunk.Time + fromEndMicroseconds }).Where(chunk => chunk.Time > NowMicroseconds));

        public void Write(ReadOnlySpan<byte> bytes)
        {
            if (due.Count == 0)
            {
                port.Write(bytes);
            }
        }

        public int Read(Span<byte> buffer, long untilMicroseconds)
        {
            if (due.TryPeek(out (long Time, byte[] Bytes) next))
            {
                while (NowMicroseconds < Math.Min(next.Time, untilMicroseconds))
                {
                    port.Read(buffer, Math.Min(next.Time, untilMicroseconds));
                }

                byte[] bytes = next.Time <= NowMicroseconds ? due.Dequeue().Bytes : [];
                bytes.CopyTo(buffer);
                return bytes.Length;
            }

            int count = port.Read(buffer, untilMicroseconds);
            if (count > 0)
            {
                heard.Add((NowMicroseconds, buffer[..count].ToArray()));
            }

            return count;
        }
    }
}

using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Radio;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Timing;

namespace Firmware.Core
{
    /// <summary>Makes the unit's report of each period, in steps, ready for its slot.</summary>
    public sealed class Outbox
    {
        public readonly FrameWriter Writer;

        /// <summary>The next step: Compose, Seal, Frame, Send, or None.</summary>
        public Job Next;

        /// <summary>Whether a report was still unfinished when the period began.</summary>
        public bool Late;

        /// <summary>When the report may go out.</summary>
        public long SendAt;

        private const int BytesPerJob = Protocol.LongestFrame;

        // A unit keeps telling why it stopped for a while, since it may be only its receiver that has failed.
        private const int QuietAfterMicroseconds = 5_000_000;

        private readonly Unit _unit;
        private readonly Inbox _inbox;
        private readonly MessageEncoder _encoder;
        private readonly StatusMessage _status = new();
        private bool _wanted;

        public Outbox(Unit unit, Inbox inbox)
        {
            _unit = unit;
            _inbox = inbox;
            _encoder = new MessageEncoder(unit.Settings.Rig);
            Writer = new FrameWriter(unit.Settings.RadioMode, Protocol.LongestFrame);
        }

        /// <summary>Asks for a report in the period that has begun, if a ground station is there to hear it.</summary>
        public void BeginPeriod(long now)
        {
            Unit unit = _unit;
            bool heard = now - unit.Session.HeardAt < QuietAfterMicroseconds || now - _inbox.ForeignVersionAt < QuietAfterMicroseconds;
            _wanted = heard;
            Late = Next != Job.None && Next != Job.Send;
            if (Next == Job.None && heard)
            {
                Next = Job.Compose;
            }

            SendAt = unit.Clock.PeriodStart + (unit.Flight != null
                ? unit.Flight.SlotMicroseconds
                : FlightPlan.DefaultSlotMilliseconds(unit.Settings.Unit) * 1000);
        }

        /// <summary>Takes the unit's present values. A running unit that missed the period has none, and says nothing.</summary>
        public void Compose(long now)
        {
            Unit unit = _unit;
            Flight? flight = unit.Flight;
            _wanted = false;
            if (unit.Supervisor.State == UnitState.Running && flight != null && !flight.Current)
            {
                Next = Job.None;
                return;
            }

            UnitReport report = flight != null && flight.Current ? flight.Report(unit.Supervisor.StopReason)
                : unit.Description.Wanted != 0 && !unit.Supervisor.Committed ? unit.Description.Next()
                : unit.Survey != null && unit.Supervisor.State == UnitState.Idle ? unit.Survey.Report(now)
                : Status(flight, now);
            LoopTimer timer = unit.Timer;
            report.Period = unit.Clock.Period;
            report.SyncOffsetMicroseconds = unit.Clock.OffsetOf(report.Period);
            report.Updates = timer.Updates;
            report.LongestGapMicroseconds = timer.LongestGapMicroseconds;
            report.CollectionMicroseconds = timer.CollectionMicroseconds;
            report.FreeHeapBytes = timer.FreeHeapBytes;
            report.MissedPeriods = flight == null ? 0 : flight.MissedPeriods;
            report.CoilHeatPercent = unit.Heat.Percent;
            _encoder.Write(report, unit.Settings.Unit, unit.Session.Number);
            Next = Job.Seal;
        }

        public void Seal()
        {
            Writer.BeginTransmit(XBee.GroundAddress, _encoder.Bytes, _encoder.Seal());
            Next = Job.Frame;
        }

        /// <summary>A report that is finished too late for its slot waits for the next period's, rather than take another unit's.</summary>
        public void Frame(long now)
        {
            if (Writer.Continue(BytesPerJob))
            {
                Next = Job.Send;
                SendAt += now > SendAt ? PhaseClock.PeriodMicroseconds : 0;
            }
        }

        /// <summary>
        /// Notes that <see cref="Writer"/>'s bytes went to the radio. If they were a period late, a running unit with time to spare
        /// still owes this period's report; any other skips it, and is on time again.
        /// </summary>
        public void Sent() => Next = _wanted && _unit.Supervisor.State == UnitState.Running && !_unit.Behind ? Job.Compose : Job.None;

        private StatusMessage Status(Flight? flight, long now)
        {
            Unit unit = _unit;
            StatusMessage status = _status;
            status.FirmwareVersion = Protocol.FirmwareVersion;
            status.State = unit.Supervisor.State;
            status.Reason = status.State == UnitState.Stopped || unit.Supervisor.Committed
                ? unit.Supervisor.StopReason
                : unit.Interlocks.AgainstArming(flight?.Controller, now);
            status.Ticket = unit.Session.Ticket;
            status.PlanBytesReceived = unit.PlanReceiver.BytesReceived;
            status.PlanDigest = unit.PlanReceiver.Digest;
            status.PhaseLocked = unit.Clock.Locked;
            status.SyncsHeard = unit.Session.SyncsHeard & 0xFFFF;
            int[] holds = unit.Timer.HoldMicroseconds;
            status.WorkMicroseconds =
                holds[(int)Job.BeginPeriod] + holds[(int)Job.Dispatch] + holds[(int)Job.Compose] + holds[(int)Job.Seal];
            for (int side = 0; side < 2; side++)
            {
                RangeChannel sensor = unit.Sensors[side];
                status.Sensors[side].Problem = Interlocks.AgainstSensor(sensor, now);
                status.Sensors[side].GapMicrometres = sensor.Average.Micrometres;
            }

            return status;
        }
    }
}

using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Radio;
using Firmware.Core.Safety;

namespace Firmware.Core
{
    /// <summary>Turns the radio's bytes into changes of the unit, and ignores whatever is not meant for it.</summary>
    public sealed class Inbox
    {
        public readonly FrameParser Parser;

        /// <summary>Whether a frame has been parsed and waits for <see cref="Dispatch"/>.</summary>
        public bool FrameWaiting;

        /// <summary>Whether the inbox has finished with all that it was given.</summary>
        public bool Empty = true;

        /// <summary>When a ground station of this rig last spoke in another protocol version.</summary>
        public long ForeignVersionAt = -1_000_000_000;

        /// <summary>Who answers the ground's requests for lost periods.</summary>
        public NeighbourPost? Post;

        private const int BytesPerJob = 64;
        private const int MostSyncsDeclined = 5;

        private readonly Unit _unit;
        private readonly MessageDecoder _decoder = new();
        private readonly SyncMessage _sync = new();
        private readonly DescribeMessage _describe = new();
        private readonly PlanMessage _plan = new();
        private readonly ArmMessage _arm = new();
        private readonly GoalMessage _goal = new();
        private readonly CalibrateMessage _calibrate = new();
        private readonly NeighbourMessage _neighbour = new();
        private readonly ForceMessage _force = new();
        private readonly BrakeMessage _brake = new();
        private readonly RecallMessage _recall = new();
        private long _arrival;
        private bool _wellTimed;
        private bool _skimmed;
        private int _syncsDeclined;

        public Inbox(Unit unit)
        {
            _unit = unit;
            Parser = new FrameParser(unit.Settings.RadioMode, Protocol.LongestFrame);
        }

        /// <summary>
        /// Takes bytes, with when they came and whether that is known to a pass of the loop. Only call it while
        /// <see cref="Empty"/>.
        /// </summary>
        public void Receive(byte[] bytes, int count, long arrival, bool wellTimed)
        {
            Parser.Append(bytes, 0, count);
            FrameWaiting = _skimmed = Parser.Skim();
            Empty = !FrameWaiting && !Parser.HasWork;
            _arrival = arrival;
            _wellTimed = wellTimed;
        }

        /// <summary>Parses a bounded number of bytes.</summary>
        public void Parse()
        {
            _skimmed = false;
            FrameWaiting = Parser.Parse(BytesPerJob);
            Empty = !FrameWaiting && !Parser.HasWork;
        }

        /// <summary>Acts on the waiting frame.</summary>
        public void Dispatch(long now)
        {
            FrameParser parser = Parser;
            byte[] frame = parser.Frame;
            bool shed = _unit.Behind && frame[0] == XBee.Receive16
                && NeighbourMessage.CanBeShed(frame, XBee.PayloadOffset(XBee.Receive16));
            bool opened = !shed && _decoder.OpenFrame(frame, parser.FrameLength);
            if (_skimmed && !opened && !shed)
            {
                parser.Unskim();
            }

            FrameWaiting = _skimmed = (opened || shed) && parser.HasWork && parser.Skim();
            Empty = !FrameWaiting && !parser.HasWork;
            MessageDecoder message = _decoder;
            if (!opened || message.Rig != _unit.Settings.Rig)
            {
                return;
            }

            if (message.Version != Protocol.Version)
            {
                ForeignVersionAt = message.Unit == Protocol.AllUnits ? now : ForeignVersionAt;
            }
            else if (message.Type == MessageType.Sync && message.Read(_sync))
            {
                TakeSync(message.Session, now);
            }
            else if (message.Session == _unit.Session.Number)
            {
                TakeCommand(message, now);
            }
        }

        private void TakeSync(int number, long now)
        {
            Unit unit = _unit;
            Session session = unit.Session;
            SyncMessage sync = _sync;
            bool committed = unit.Supervisor.Committed;
            if (number != session.Number)
            {
                // A sync that lay in the buffer would set the clock wrongly, and draw a ticket that is no surprise.
                // But a slow loop can be at some job whenever a sync comes, and must then make do with that.
                if (committed || now - session.HeardAt < Session.LapseMicroseconds || !Empty
                    || (!_wellTimed && ++_syncsDeclined <= MostSyncsDeclined))
                {
                    return;
                }

                _syncsDeclined = 0;
                unit.Join(number, sync.Period, _arrival);
            }
            else if (sync.Period <= session.SyncPeriod)
            {
                return;
            }
            else if (Empty)
            {
                // Only the last frame of a burst ended when the burst did.
                unit.Clock.Observe(sync.Period, _arrival, _wellTimed, committed);
            }

            session.HeardAt = _arrival;
            session.SyncPeriod = sync.Period;
            session.SyncsHeard++;
            if (sync.ReferenceAge > 0)
            {
                unit.Clock.Compare(sync.Period - sync.ReferenceAge, sync.ReferenceOffsetMicroseconds);
            }

            if (sync.Command == SyncCommand.Stop)
            {
                // A unit that was braking for a cause of its own keeps it.
                Reason cause = unit.Flight == null ? Reason.None : unit.Flight.Controller.BrakingFor;
                unit.Stop(cause == Reason.None ? Reason.GroundStop : cause, now);
            }
            else if (sync.Command == SyncCommand.Run && unit.Supervisor.State == UnitState.Armed
                && unit.Flight != null && unit.Flight.StartPeriod == Flight.NotStarted)
            {
                unit.Flight.StartPeriod = sync.StartPeriod;
            }
        }

        private void TakeCommand(MessageDecoder message, long now)
        {
            Unit unit = _unit;
            Flight? flight = unit.Flight;
            if (message.Read(_neighbour))
            {
                flight?.Controller.Hear(message.Unit, _neighbour);
            }
            else if (flight?.Controller is RadioLaw law && message.Read(_force))
            {
                law.Take(_force);
            }
            else if (message.Read(_brake))
            {
                // An order from a period that is still to come would shut out all true ones.
                if (flight != null && unit.Supervisor.State == UnitState.Running && _brake.Period <= flight.Controller.Period + 1
                    && _brake.EndCount == 2 * (flight.Controller.Plan.UnitCount - 1))
                {
                    flight.Controller.Brake.Obey(_brake, flight.Controller.SensedLinks);
                }
            }
            else if (message.Read(_goal))
            {
                // Revisions wrap, so "newer" means less than half a turn ahead.
                if (flight != null && ((_goal.Revision - flight.GoalRevision - 1) & 0xFF) < 128
                    && _goal.LinkCount == flight.Controller.Plan.UnitCount - 1 && flight.Controller.Goals.Request(_goal.Change))
                {
                    flight.GoalRevision = _goal.Revision;
                }
            }
            else if (message.Read(_describe))
            {
                unit.Description.Wanted = _describe.Wanted[unit.Settings.Unit - 1];
            }
            else if (IsForThisUnit(message, _plan))
            {
                if (unit.Supervisor.State == UnitState.Idle && unit.PlanReceiver.Add(_plan))
                {
                    unit.Configure(unit.PlanReceiver.Decode(), now);
                }
            }
            else if (IsForThisUnit(message, _arm))
            {
                unit.Arm(_arm.PlanDigest, now);
            }
            else if (IsForThisUnit(message, _calibrate))
            {
                unit.Calibrate(_calibrate);
            }
            else if (message.Unit == unit.Settings.Unit && flight != null && message.Read(_recall))
            {
                Post?.Answer(_recall);
            }
        }

        private bool IsForThisUnit(MessageDecoder message, UnitCommand command) =>
            message.Unit == _unit.Settings.Unit && message.Read(command) && command.Ticket == _unit.Session.Ticket;
    }
}

using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Radio;
using Firmware.Core.Timing;

namespace Firmware.Core
{
    /// <summary>
    /// Sends what is not a report: the controller's notes, between the sync and the first report slot, and answers to the ground.
    /// </summary>
    public sealed class NeighbourPost
    {
        public readonly FrameWriter Writer;

        /// <summary>The next step: ComposeNote, FrameNote, SendNote, or None.</summary>
        public Job Next;

        /// <summary>When that step may be done.</summary>
        public long DueAt;

        private const int FirstSlotMicroseconds = 14_000;
        private const int SlotMicroseconds = 3700;

        // Midway between two reports' slots, and shortly before the pause that they leave for the controllers.
        private const int AnswerMicroseconds = 63_500;

        private readonly Unit _unit;
        private readonly MessageEncoder _encoder;
        private readonly InputsMessage _answer = new();
        private bool _answering;

        public NeighbourPost(Unit unit)
        {
            _unit = unit;
            _encoder = new MessageEncoder(unit.Settings.Rig);
            Writer = new FrameWriter(unit.Settings.RadioMode, Protocol.LongestFrame);
        }

        /// <summary>Call it once the controller has finished a period.</summary>
        public void Collect(Flight flight)
        {
            if (!flight.Working && flight.Controller.Outgoing != null && _unit.Supervisor.Committed
                && !(_unit.Behind && NeighbourMessage.CanBeShed(flight.Controller.Period)))
            {
                Next = Job.ComposeNote;
                DueAt = 0;
                _answering = false;
            }
        }

        /// <summary>Takes the ground's request, unless the unit has no time for it. The ground then asks again.</summary>
        public void Answer(RecallMessage request)
        {
            if (Next == Job.None && !_unit.Behind)
            {
                _unit.Inputs.Recall(request, _answer);
                Next = Job.ComposeNote;
                DueAt = 0;
                _answering = true;
            }
        }

        public void Compose()
        {
            Next = Job.None;
            Message? message = _answering ? _answer : _unit.Flight?.Controller.Outgoing;
            if (message != null)
            {
                _encoder.Write(message, _unit.Settings.Unit, _unit.Session.Number);
                Next = Job.FrameNote;
            }
        }

        /// <summary>Makes the frame. A note for one neighbour is addressed to it, which spares all others the parsing.</summary>
        public void Frame()
        {
            Next = Job.None;
            Flight? flight = _unit.Flight;
            if (flight == null)
            {
                return;
            }

            Controller controller = flight.Controller;
            int address = _answering ? XBee.GroundAddress
                : controller.Addressee == Protocol.AllUnits ? XBee.BroadcastAddress : controller.Addressee;
            Writer.BeginTransmit(address, _encoder.Bytes, _encoder.Seal());
            Writer.Continue(Protocol.LongestFrame);

            // Every third unit sends its first message in a period, and its right neighbour its second: five slots at most.
            PhaseClock clock = _unit.Clock;
            int place = controller.Plan.PlaceOf(_unit.Settings.Unit);
            int second = (controller.Period + place) % NeighbourMessage.TurnPeriods;
            int slot = (place - second) / NeighbourMessage.TurnPeriods * 2 + second;
            long start = clock.Period - flight.StartPeriod < controller.Period ? clock.PeriodEnd : clock.PeriodStart;
            DueAt = _answering ? clock.PeriodStart + AnswerMicroseconds : start + FirstSlotMicroseconds + slot * SlotMicroseconds;
            Next = Job.SendNote;
        }

        /// <summary>Notes that <see cref="Writer"/>'s bytes went to the radio.</summary>
        public void Sent() => Next = Job.None;
    }
}

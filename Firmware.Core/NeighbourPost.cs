using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Radio;
using Firmware.Core.Timing;

namespace Firmware.Core
{
    /// <summary>Sends what the controller has to tell its neighbours, between the sync and the first report slot.</summary>
    public sealed class NeighbourPost
    {
        public readonly FrameWriter Writer;

        /// <summary>The next step: ComposeNote, FrameNote, SendNote, or None.</summary>
        public Job Next;

        /// <summary>When that step may be done.</summary>
        public long DueAt;

        private const int FirstSlotMicroseconds = 14_000;
        private const int SlotMicroseconds = 3700;

        private readonly Unit _unit;
        private readonly MessageEncoder _encoder;

        public NeighbourPost(Unit unit)
        {
            _unit = unit;
            _encoder = new MessageEncoder(unit.Settings.Rig);
            Writer = new FrameWriter(unit.Settings.RadioMode, Protocol.LongestFrame);
        }

        /// <summary>Call it after each stage of the controller.</summary>
        public void Collect(Flight flight)
        {
            if (!flight.Working && flight.Controller.Outgoing != null && _unit.Supervisor.Committed
                && !(_unit.Behind && NeighbourMessage.CanBeShed(flight.Controller.Period)))
            {
                Next = Job.ComposeNote;
                DueAt = 0;
            }
        }

        public void Compose()
        {
            Next = Job.None;
            Controller? controller = _unit.Flight?.Controller;
            if (controller?.Outgoing != null)
            {
                _encoder.Write(controller.Outgoing, _unit.Settings.Unit, _unit.Session.Number);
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
            int address = controller.Addressee == Protocol.AllUnits ? XBee.BroadcastAddress : controller.Addressee;
            Writer.BeginTransmit(address, _encoder.Bytes, _encoder.Seal());
            Writer.Continue(Protocol.LongestFrame);

            // Every third unit sends its first message in a period, and its right neighbour its second: five slots at most.
            PhaseClock clock = _unit.Clock;
            int place = controller.Plan.PlaceOf(_unit.Settings.Unit);
            int second = (controller.Period + place) % NeighbourMessage.TurnPeriods;
            int slot = (place - second) / NeighbourMessage.TurnPeriods * 2 + second;
            long start = clock.Period - flight.StartPeriod < controller.Period ? clock.PeriodEnd : clock.PeriodStart;
            DueAt = start + FirstSlotMicroseconds + slot * SlotMicroseconds;
            Next = Job.SendNote;
        }

        /// <summary>Notes that <see cref="Writer"/>'s bytes went to the radio.</summary>
        public void Sent() => Next = Job.None;
    }
}

using System;
using Firmware.Core;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Radio;
using Firmware.Core.Sensing;

namespace Firmware.Tests.Core
{
    /// <summary>Talks to one unit's inbox as a ground station would, through whole XBee frames.</summary>
    internal sealed class GroundStub
    {
        public readonly Unit Unit;
        public readonly Inbox Inbox;
        public int Rig = Examples.Rig;
        public int Version = Protocol.Version;
        public int Session = 500;
        public long Now = 5_000_000;

        /// <summary>Whether the loop sees bytes arrive between two idle passes.</summary>
        public bool WellTimed = true;

        public GroundStub()
            : this(new Unit(Examples.Settings(1), 0))
        {
        }

        public GroundStub(Unit unit)
        {
            Unit = unit;
            Inbox = new Inbox(Unit);
        }

        /// <summary>A message as a unit's radio hands it over.</summary>
        public static byte[] Frame(byte[] payload, int length)
        {
            byte[] body = new byte[5 + length];
            body[0] = XBee.Receive16;
            Array.Copy(payload, 0, body, 5, length);
            FrameWriter writer = new(ApiMode.Escaped, Protocol.LongestFrame);
            writer.Begin(body, body.Length);
            writer.Continue(body.Length);
            return Bytes.Resized(writer.Bytes, writer.Length);
        }

        public byte[] Frame(Message message, int unit)
        {
            MessageEncoder encoder = new(Rig);
            encoder.Bytes[0] = (byte)Version;
            encoder.Write(message, unit, Session);
            return Frame(encoder.Bytes, encoder.Seal());
        }

        /// <summary>Delivers at most <see cref="FrameParser.ChunkLength"/> bytes, and lets the inbox finish with them.</summary>
        public void Deliver(byte[] bytes)
        {
            Inbox.Receive(bytes, bytes.Length, Now, WellTimed);
            while (!Inbox.Empty)
            {
                if (Inbox.FrameWaiting)
                {
                    Inbox.Dispatch(Now);
                }
                else
                {
                    Inbox.Parse();
                }
            }
        }

        public void Send(Message message, int unit) => Deliver(Frame(message, unit));

        public void Sync(int period, SyncCommand command) =>
            Send(new SyncMessage { Period = period, Command = command, StartPeriod = period + 10 }, Protocol.AllUnits);

        public void SendPlan(FlightPlan plan, int unit, int ticket)
        {
            byte[] bytes = plan.Encode();
            for (int offset = 0; offset < bytes.Length; offset += PlanMessage.LongestPiece)
            {
                int left = bytes.Length - offset;
                PlanMessage piece = new() { Ticket = ticket, PlanLength = bytes.Length, Offset = offset };
                piece.PieceLength = left < PlanMessage.LongestPiece ? left : PlanMessage.LongestPiece;
                Array.Copy(bytes, offset, piece.Piece, 0, piece.PieceLength);
                Send(piece, unit);
            }
        }

        /// <summary>Gives both sensors a valid reading.</summary>
        public void Measure(int millimetres)
        {
            Unit.Sensors[0].Take(RangeStatus.Valid, millimetres, Now);
            Unit.Sensors[1].Take(RangeStatus.Valid, millimetres, Now);
        }

        /// <summary>Takes the unit as far as the middle place of three, with all that arming needs.</summary>
        public void Prepare()
        {
            Sync(100, SyncCommand.Wait);
            SendPlan(Examples.Trio(), 1, Unit.Session.Ticket);
            Measure(229);
            Measure(230);
            Unit.CloseWindow(Now);
            Unit.Clock.Locked = true;
        }

        public void Arm() => Send(new ArmMessage { Ticket = Unit.Session.Ticket, PlanDigest = Unit.PlanReceiver.Digest }, 1);
    }
}

using Firmware.Core.Plans;

namespace Firmware.Core.Messages
{
    /// <summary>One piece of an encoded <see cref="FlightPlan"/>.</summary>
    public sealed class PlanMessage : UnitCommand
    {
        public const int LongestPiece = 48;

        public readonly byte[] Piece = new byte[LongestPiece];
        public int PlanLength;
        public int Offset;
        public int PieceLength;

        public PlanMessage()
            : base(MessageType.Plan)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            PlanLength = wire.Unsigned16(PlanLength);
            Offset = wire.Unsigned16(Offset);
            PieceLength = wire.Count(PieceLength, 1, LongestPiece);
            for (int index = 0; index < PieceLength; index++)
            {
                Piece[index] = (byte)wire.Unsigned8(Piece[index]);
            }
        }
    }
}

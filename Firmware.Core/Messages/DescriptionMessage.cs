namespace Firmware.Core.Messages
{
    /// <summary>One piece of a <see cref="SelfDescription"/>, in place of a status. It is no longer than telemetry.</summary>
    public sealed class DescriptionMessage : UnitReport
    {
        public const int PieceLength = 36;

        public readonly byte[] Piece = new byte[PieceLength];
        public int Index;

        public DescriptionMessage()
            : base(MessageType.Description)
        {
        }

        public override void Transfer(Wire wire)
        {
            base.Transfer(wire);
            Index = wire.Count(Index, 0, SelfDescription.Pieces - 1);
            wire.Block(Piece);
        }
    }
}

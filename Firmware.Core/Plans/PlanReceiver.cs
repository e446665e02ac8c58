using System;
using Firmware.Core.Maths;
using Firmware.Core.Messages;

namespace Firmware.Core.Plans
{
    /// <summary>Puts a plan together from its pieces, which must come in order; a repeated piece does nothing.</summary>
    public sealed class PlanReceiver
    {
        public int BytesReceived;

        /// <summary>The CRC of the whole plan, once it is here.</summary>
        public int Digest;

        private readonly byte[] _buffer = new byte[FlightPlan.LongestEncoding];

        public void Clear()
        {
            BytesReceived = 0;
            Digest = 0;
        }

        /// <summary>Returns true if this piece was the last.</summary>
        public bool Add(PlanMessage piece)
        {
            int end = piece.Offset + piece.PieceLength;
            if (piece.Offset != BytesReceived || end > piece.PlanLength || end > _buffer.Length)
            {
                return false;
            }

            Array.Copy(piece.Piece, 0, _buffer, piece.Offset, piece.PieceLength);
            BytesReceived = end;
            if (end < piece.PlanLength)
            {
                return false;
            }

            Digest = Crc16.Of(_buffer, 0, end);
            return true;
        }

        public FlightPlan? Decode() => FlightPlan.Decode(_buffer, BytesReceived);
    }
}

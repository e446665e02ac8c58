using Firmware.Core.Maths;

namespace Firmware.Core.Messages
{
    /// <summary>Turns messages into bytes, in two steps so that the loop can update the output in between.</summary>
    public sealed class MessageEncoder
    {
        public readonly byte[] Bytes = new byte[Protocol.LongestMessage];

        private readonly Wire _wire;

        public MessageEncoder(int rig)
        {
            _wire = new Wire(Bytes, true);
            Bytes[0] = Protocol.Version;
            Bytes[2] = (byte)rig;
        }

        /// <param name="message">The body.</param>
        /// <param name="unit">The sender, or in a message from the ground the addressee.</param>
        /// <param name="session">The ground station's session number.</param>
        public void Write(Message message, int unit, int session)
        {
            byte[] bytes = Bytes;
            bytes[1] = (byte)message.Type;
            bytes[3] = (byte)unit;
            bytes[4] = (byte)session;
            bytes[5] = (byte)(session >> 8);
            _wire.Position = Protocol.HeaderLength;
            message.Transfer(_wire);
        }

        /// <summary>Adds the CRC, and returns the message's length in <see cref="Bytes"/>.</summary>
        public int Seal() => Crc16.Append(Bytes, _wire.Position);
    }
}

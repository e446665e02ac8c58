namespace Firmware.Core.Radio
{
    /// <summary>The constants of XBee API frames, and where a received frame keeps its payload.</summary>
    public static class XBee
    {
        public const int StartByte = 0x7E;
        public const int EscapeByte = 0x7D;
        public const int EscapeFlip = 0x20;

        public const int Transmit16 = 0x01;
        public const int Receive64 = 0x80;
        public const int Receive16 = 0x81;
        public const int ReceivePacket = 0x90;

        /// <summary>Type, frame id, address and options of a <see cref="Transmit16"/> frame.</summary>
        public const int TransmitHeaderLength = 5;

        public const int BroadcastAddress = 0xFFFF;

        /// <summary>The MY setting of the ground station's radio. A unit's radio has the unit's number.</summary>
        public const int GroundAddress = 0;

        /// <summary>Where the payload starts, counted from the type byte; -1 for a frame type that carries no received data.</summary>
        public static int PayloadOffset(int frameType) => frameType switch
        {
            Receive16 => 5,
            Receive64 => 11,
            ReceivePacket => 12,
            _ => -1,
        };
    }
}

using System;
using Firmware.Core.Maths;
using Firmware.Core.Radio;

namespace Firmware.Core.Messages
{
    /// <summary>Checks a received message and reads its header, then its body. No input makes it throw.</summary>
    public sealed class MessageDecoder
    {
        public int Version;
        public MessageType Type;
        public int Rig;
        public int Unit;
        public int Session;

        private readonly Wire _wire = new(new byte[Protocol.LongestMessage], false);
        private int _bodyEnd;

        /// <summary>Opens the payload of an XBee frame (type and data); false if it is no received, intact message.</summary>
        public bool OpenFrame(byte[] frame, int length)
        {
            int offset = XBee.PayloadOffset(frame[0]);
            return offset > 0 && Open(frame, offset, length - offset);
        }

        /// <summary>Reads the header; false if the length or the CRC is wrong.</summary>
        public bool Open(byte[] payload, int offset, int length)
        {
            if (length < Protocol.HeaderLength + Protocol.CrcLength || length > Protocol.LongestMessage
                || !Crc16.IsIntact(payload, offset, length))
            {
                return false;
            }

            byte[] bytes = _wire.Bytes;
            Array.Copy(payload, offset, bytes, 0, length);
            Version = bytes[0];
            Type = (MessageType)bytes[1];
            Rig = bytes[2];
            Unit = bytes[3];
            Session = bytes[4] | bytes[5] << 8;
            _bodyEnd = length - Protocol.CrcLength;
            return true;
        }

        /// <summary>Reads the open message's body. After false (another version, type or layout) the fields mean nothing.</summary>
        public bool Read(Message message)
        {
            if (Version != Protocol.Version || Type != message.Type)
            {
                return false;
            }

            Wire wire = _wire;
            wire.Position = Protocol.HeaderLength;
            wire.InRange = true;
            message.Transfer(wire);
            return wire.InRange && wire.Position == _bodyEnd;
        }
    }
}

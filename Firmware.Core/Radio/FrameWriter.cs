using System;

namespace Firmware.Core.Radio
{
    /// <summary>Wraps a frame's type and data in start byte, length, escapes and checksum, a bounded piece at a time.</summary>
    public sealed class FrameWriter
    {
        /// <summary>The finished frame, as it goes to the radio.</summary>
        public readonly byte[] Bytes;

        public int Length;

        private const int NoAcknowledgement = 1;

        private readonly bool[] _needsEscape = new bool[256];
        private readonly byte[] _body;
        private int _bodyLength;
        private int _position;
        private int _sum;

        public FrameWriter(ApiMode mode, int longestFrame)
        {
            _body = new byte[longestFrame];
            Bytes = new byte[2 * (longestFrame + 3) + 1];
            bool escaped = mode == ApiMode.Escaped;
            _needsEscape[XBee.StartByte] = escaped;
            _needsEscape[XBee.EscapeByte] = escaped;
            _needsEscape[0x11] = escaped;
            _needsEscape[0x13] = escaped;
        }

        /// <summary>Begins a frame of any type; <paramref name="frame"/> holds the type and the data.</summary>
        public void Begin(byte[] frame, int length)
        {
            Array.Copy(frame, 0, _body, 0, length);
            Open(length);
        }

        /// <summary>Begins a transmit request that is sent once and gets no status frame: a retry would run into the next slot.</summary>
        public void BeginTransmit(int address, byte[] payload, int length)
        {
            byte[] body = _body;
            body[0] = XBee.Transmit16;
            body[1] = 0;
            body[2] = (byte)(address >> 8);
            body[3] = (byte)address;
            body[4] = NoAcknowledgement;
            Array.Copy(payload, 0, body, XBee.TransmitHeaderLength, length);
            Open(XBee.TransmitHeaderLength + length);
        }

        /// <summary>Writes up to <paramref name="budget"/> more bytes, and returns true once the frame is whole.</summary>
        public bool Continue(int budget)
        {
            // Runs for every byte sent, so it works on locals and repeats Put instead of calling it.
            byte[] body = _body;
            byte[] bytes = Bytes;
            bool[] needsEscape = _needsEscape;
            int length = Length;
            int sum = _sum;
            int limit = _bodyLength - _position > budget ? _position + budget : _bodyLength;
            for (int position = _position; position < limit; position++)
            {
                int value = body[position];
                sum += value;
                if (needsEscape[value])
                {
                    bytes[length++] = XBee.EscapeByte;
                    value ^= XBee.EscapeFlip;
                }

                bytes[length++] = (byte)value;
            }

            Length = length;
            _sum = sum;
            _position = limit;
            if (limit < _bodyLength)
            {
                return false;
            }

            Put(0xFF - (sum & 0xFF));
            return true;
        }

        private void Open(int bodyLength)
        {
            _bodyLength = bodyLength;
            _position = 0;
            _sum = 0;
            Bytes[0] = XBee.StartByte;
            Length = 1;
            Put(bodyLength >> 8);
            Put(bodyLength & 0xFF);
        }

        private void Put(int value)
        {
            if (_needsEscape[value])
            {
                Bytes[Length++] = XBee.EscapeByte;
                value ^= XBee.EscapeFlip;
            }

            Bytes[Length++] = (byte)value;
        }
    }
}

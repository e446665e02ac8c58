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

        private readonly bool _escaped;
        private readonly byte[] _body;
        private int _bodyLength;
        private int _position;
        private int _sum;

        public FrameWriter(ApiMode mode, int longestFrame)
        {
            _body = new byte[longestFrame + 1];
            Bytes = new byte[2 * (longestFrame + 3) + 1];
            _escaped = mode == ApiMode.Escaped;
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
            byte[] body = _body;
            int sum = _sum;
            int position = _position;
            int limit = _bodyLength - position > budget ? position + budget : _bodyLength;
            while (position < limit)
            {
                int run = PlainRun.Measure(body, position, limit);
                int plain = run >> PlainRun.LengthShift;
                Array.Copy(body, position, Bytes, Length, plain);
                Length += plain;
                position += plain;
                sum += run;
                if (position < limit)
                {
                    sum += body[position];
                    Put(body[position++]);
                }
            }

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
            if (_escaped && value is XBee.StartByte or XBee.EscapeByte or 0x11 or 0x13)
            {
                Bytes[Length++] = XBee.EscapeByte;
                value ^= XBee.EscapeFlip;
            }

            Bytes[Length++] = (byte)value;
        }
    }
}

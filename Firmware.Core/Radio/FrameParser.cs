using System;

namespace Firmware.Core.Radio
{
    /// <summary>
    /// Finds XBee API frames in a byte stream that may be split anywhere, start in mid-frame or hold garbage.
    /// <see cref="Append"/> bytes, then call <see cref="Parse"/> while <see cref="HasWork"/>.
    /// </summary>
    public sealed class FrameParser
    {
        /// <summary>The most bytes that <see cref="Append"/> takes at once.</summary>
        public const int ChunkLength = 128;

        /// <summary>After <see cref="Parse"/> returned true: the frame's type and data, unescaped.</summary>
        public readonly byte[] Frame;

        public int FrameLength;

        /// <summary>Whether bytes wait that <see cref="Parse"/> has not looked at.</summary>
        public bool HasWork;

        /// <summary>Bytes that belonged to no valid frame.</summary>
        public long DiscardedBytes;

        public int BadChecksums;
        public int BadLengths;

        /// <summary>Frames that a start byte (AP=2) or the end of the input cut short.</summary>
        public int TruncatedFrames;

        private const int Hunting = 0;
        private const int InLength = 1;
        private const int InBody = 2;

        private readonly byte[] _input;
        private readonly bool _escaped;
        private int _part;
        private int _frameStart;
        private int _position;
        private int _usableEnd;
        private int _end;
        private int _count;
        private int _needed;
        private int _sum;

        /// <param name="mode">The radio's AP setting.</param>
        /// <param name="longestFrame">The longest type and data to accept. With AP=1 a false start holds back that many bytes.</param>
        public FrameParser(ApiMode mode, int longestFrame)
        {
            _escaped = mode == ApiMode.Escaped;
            Frame = new byte[longestFrame + 1];
            _input = new byte[2 * (longestFrame + 4) + ChunkLength + 1];
        }

        /// <summary>Adds at most <see cref="ChunkLength"/> bytes. Only call it while there is no work.</summary>
        public void Append(byte[] bytes, int offset, int count)
        {
            int keepFrom = _part == Hunting ? _position : _frameStart;
            int kept = _end - keepFrom;
            if (kept > 0 && keepFrom > 0)
            {
                Array.Copy(_input, keepFrom, _input, 0, kept);
            }

            Array.Copy(bytes, offset, _input, kept, count);
            _position -= keepFrom;
            _frameStart = 0;
            _end = kept + count;

            // An escape byte at the very end waits for the byte that it escapes.
            _usableEnd = _escaped && _end > 0 && _input[_end - 1] == XBee.EscapeByte ? _end - 1 : _end;
            HasWork = _position < _usableEnd;
        }

        /// <summary>
        /// Takes the next frame without looking at its bytes, if its length leads to the next start byte or to the end. Then it
        /// holds no escape. The checksum is not tested, so the caller must test the payload's CRC, and else call <see cref="Unskim"/>.
        /// </summary>
        public bool Skim()
        {
            byte[] input = _input;
            int start = _position;
            if (_part != Hunting || _end - start < 5 || input[start] != XBee.StartByte || input[start + 1] != 0)
            {
                return false;
            }

            int length = input[start + 2];
            int next = start + length + 4;
            if (length >= Frame.Length || next > _end || (next < _end && input[next] != XBee.StartByte))
            {
                return false;
            }

            Array.Copy(input, start + 3, Frame, 0, length);
            FrameLength = length;
            _frameStart = start;
            _position = next;
            HasWork = next < _usableEnd;
            return true;
        }

        /// <summary>Gives the frame that was just skimmed back, for <see cref="Parse"/> to look at.</summary>
        public void Unskim()
        {
            _position = _frameStart;
            HasWork = true;
        }

        /// <summary>Looks at about <paramref name="budget"/> bytes at most, and returns true as soon as a valid frame ends.</summary>
        public bool Parse(int budget)
        {
            bool found = false;
            while (!found && budget > 0 && _position < _usableEnd)
            {
                int from = _position;
                int limit = _usableEnd - from > budget ? from + budget : _usableEnd;
                bool complete = _part == Hunting ? Hunt(limit) : Collect(limit);
                budget -= _position - from;
                found = complete && FinishPart();
            }

            HasWork = _position < _usableEnd;
            return found;
        }

        /// <summary>
        /// Tells the parser that no more bytes will come, so that it gives up an unfinished frame. That can uncover frames
        /// behind a false start: parse again and repeat until this returns false.
        /// </summary>
        public bool EndOfInput()
        {
            if (_part == Hunting)
            {
                DiscardedBytes += _end - _position;
                _position = _end;
                return false;
            }

            TruncatedFrames++;
            Abandon();
            HasWork = _position < _usableEnd;
            return true;
        }

        private bool Hunt(int limit)
        {
            byte[] input = _input;
            int position = _position;
            while (position < limit && input[position] != XBee.StartByte)
            {
                position++;
            }

            DiscardedBytes += position - _position;
            _frameStart = position;
            _position = position < limit ? position + 1 : position;
            return position < limit;
        }

        private bool Collect(int limit)
        {
            byte[] input = _input;
            byte[] frame = Frame;
            int special = _escaped ? XBee.EscapeByte : 256;
            int position = _position;
            int count = _count;
            int needed = _needed;
            int sum = _sum;
            while (position < limit && count < needed)
            {
                int stop = limit - position > needed - count ? position + needed - count : limit;
                int run = PlainRun.Measure(input, position, stop);
                int plain = run >> PlainRun.LengthShift;
                Array.Copy(input, position, frame, count, plain);
                position += plain;
                count += plain;
                sum += run & 0xFF;
                if (position == stop)
                {
                    break;
                }

                int value = input[position++];
                if (value >= special && value <= XBee.StartByte)
                {
                    if (value == XBee.StartByte || input[position] == XBee.StartByte)
                    {
                        _position = position - 1;
                        TruncatedFrames++;
                        Abandon();
                        return false;
                    }

                    value = input[position++] ^ XBee.EscapeFlip;
                }

                frame[count++] = (byte)value;
                sum += value;
            }

            _position = position;
            _count = count;
            _sum = sum;
            return count == needed;
        }

        private bool FinishPart()
        {
            int checksum = _sum & 0xFF;
            _count = 0;
            _sum = 0;
            if (_part == Hunting)
            {
                _part = InLength;
                _needed = 2;
            }
            else if (_part == InLength)
            {
                _part = InBody;
                _needed = (Frame[0] << 8 | Frame[1]) + 1;
                if (_needed < 2 || _needed > Frame.Length)
                {
                    BadLengths++;
                    Abandon();
                }
            }
            else if (checksum == 0xFF)
            {
                _part = Hunting;
                FrameLength = _needed - 1;
                return true;
            }
            else
            {
                BadChecksums++;
                Abandon();
            }

            return false;
        }

        // With AP=1 a real frame may begin inside the false one, so the hunt goes back to just behind the false start.
        private void Abandon()
        {
            if (!_escaped)
            {
                _position = _frameStart + 1;
            }

            DiscardedBytes += _position - _frameStart;
            _part = Hunting;
        }
    }
}

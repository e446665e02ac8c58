using System;

namespace Firmware.Core.Messages
{
    /// <summary>
    /// Moves little-endian fields to or from bytes. Each method writes its argument or ignores it and reads, and returns the
    /// field's value, so <c>Gap = wire.Signed24(Gap)</c> states a layout once for both directions.
    /// </summary>
    public sealed class Wire
    {
        public readonly byte[] Bytes;
        public readonly bool Writing;
        public int Position;

        /// <summary>Cleared by a <see cref="Ranged"/> field that lies outside its range.</summary>
        public bool InRange = true;

        public Wire(byte[] bytes, bool writing)
        {
            Bytes = bytes;
            Writing = writing;
        }

        /// <summary>One byte; a larger value is written as 255.</summary>
        public int Unsigned8(int value)
        {
            if (!Writing)
            {
                return Bytes[Position++];
            }

            Bytes[Position++] = (byte)(value > 0xFF ? 0xFF : value);
            return value;
        }

        /// <summary>Two bytes; a larger value is written as 65,535.</summary>
        public int Unsigned16(int value)
        {
            byte[] bytes = Bytes;
            int at = Position;
            Position = at + 2;
            if (!Writing)
            {
                return bytes[at] | bytes[at + 1] << 8;
            }

            int limited = value > 0xFFFF ? 0xFFFF : value;
            bytes[at] = (byte)limited;
            bytes[at + 1] = (byte)(limited >> 8);
            return value;
        }

        /// <summary>Two bytes; the value must fit.</summary>
        public int Signed16(int value)
        {
            byte[] bytes = Bytes;
            int at = Position;
            Position = at + 2;
            if (!Writing)
            {
                return (short)(bytes[at] | bytes[at + 1] << 8);
            }

            bytes[at] = (byte)value;
            bytes[at + 1] = (byte)(value >> 8);
            return value;
        }

        /// <summary>Three bytes; the value must lie within ±8,388,607.</summary>
        public int Signed24(int value)
        {
            byte[] bytes = Bytes;
            int at = Position;
            Position = at + 3;
            if (!Writing)
            {
                int raw = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16;
                return raw > 0x7FFFFF ? raw - 0x1000000 : raw;
            }

            bytes[at] = (byte)value;
            bytes[at + 1] = (byte)(value >> 8);
            bytes[at + 2] = (byte)(value >> 16);
            return value;
        }

        /// <summary>Four fields of three bytes each. A report has such a row for each link in every period, so it saves calls.</summary>
        internal void FourSigned24(ref int first, ref int second, ref int third, ref int fourth)
        {
            if (!Writing)
            {
                first = Signed24(0);
                second = Signed24(0);
                third = Signed24(0);
                fourth = Signed24(0);
                return;
            }

            byte[] bytes = Bytes;
            int at = Position;
            Position = at + 12;
            bytes[at] = (byte)first;
            bytes[at + 1] = (byte)(first >> 8);
            bytes[at + 2] = (byte)(first >> 16);
            bytes[at + 3] = (byte)second;
            bytes[at + 4] = (byte)(second >> 8);
            bytes[at + 5] = (byte)(second >> 16);
            bytes[at + 6] = (byte)third;
            bytes[at + 7] = (byte)(third >> 8);
            bytes[at + 8] = (byte)(third >> 16);
            bytes[at + 9] = (byte)fourth;
            bytes[at + 10] = (byte)(fourth >> 8);
            bytes[at + 11] = (byte)(fourth >> 16);
        }

        /// <summary>Four bytes. A value outside the range clears <see cref="InRange"/> and is returned as the minimum.</summary>
        public int Ranged(int value, int minimum, int maximum)
        {
            int low = Unsigned16(value & 0xFFFF);
            int whole = Signed16(value >> 16) << 16 | low;
            if (whole >= minimum && whole <= maximum)
            {
                return whole;
            }

            InRange = false;
            return Writing ? value : minimum;
        }

        /// <summary>Eight bytes, for a positive value; otherwise as <see cref="Ranged"/>.</summary>
        public long RangedLong(long value, long minimum, long maximum)
        {
            long low = Ranged((int)(value & int.MaxValue), 0, int.MaxValue);
            long high = Ranged((int)(value >> 31), 0, int.MaxValue);
            long whole = high << 31 | low;
            InRange &= whole >= minimum && whole <= maximum;
            return whole;
        }

        /// <summary>All of an array's bytes, in one native copy.</summary>
        public void Block(byte[] block)
        {
            Array.Copy(Writing ? block : Bytes, Writing ? 0 : Position, Writing ? Bytes : block, Writing ? Position : 0, block.Length);
            Position += block.Length;
        }

        public bool Flag(bool value) => Unsigned8(value ? 1 : 0) != 0;

        /// <summary>One byte that counts the items to follow; otherwise as <see cref="Ranged"/>.</summary>
        public int Count(int value, int minimum, int maximum)
        {
            int count = Unsigned8(value);
            if (count >= minimum && count <= maximum)
            {
                return count;
            }

            InRange = false;
            return Writing ? value : minimum;
        }
    }
}

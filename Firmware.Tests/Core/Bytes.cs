using System;

namespace Firmware.Tests.Core
{
    /// <summary>Byte arrays for test vectors.</summary>
    internal static class Bytes
    {
        private const string Digits = "0123456789ABCDEF";

        /// <summary>Reads "7E 00 ...".</summary>
        public static byte[] Parse(string hex)
        {
            byte[] bytes = new byte[(hex.Length + 1) / 3];
            for (int index = 0; index < bytes.Length; index++)
            {
                bytes[index] = (byte)(Digits.IndexOf(hex[3 * index]) * 16 + Digits.IndexOf(hex[3 * index + 1]));
            }

            return bytes;
        }

        /// <summary>The first <paramref name="count"/> bytes, as <see cref="Parse"/> reads them.</summary>
        public static string Hex(byte[] bytes, int count)
        {
            char[] text = new char[3 * count];
            for (int index = 0; index < count; index++)
            {
                int value = bytes[index];
                text[3 * index] = Digits[value >> 4];
                text[3 * index + 1] = Digits[value & 15];
                text[3 * index + 2] = ' ';
            }

            return new string(text, 0, text.Length - 1);
        }

        /// <summary>A copy that is cut, or filled up with zeros, to a length.</summary>
        public static byte[] Resized(byte[] bytes, int length)
        {
            byte[] copy = new byte[length];
            Array.Copy(bytes, copy, length < bytes.Length ? length : bytes.Length);
            return copy;
        }
    }
}

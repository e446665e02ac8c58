using System;
using Firmware.Core.Maths;
using Firmware.Core.Messages;

namespace Firmware.Core.Settings
{
    /// <summary>A small file on a unit's flash: fields, then a CRC.</summary>
    public abstract class FlashFile
    {
        private const int LongestFile = 256;

        /// <summary>The file's bytes.</summary>
        public byte[] Encode()
        {
            Wire wire = new(new byte[LongestFile], true);
            Transfer(wire);
            byte[] file = new byte[Crc16.Append(wire.Bytes, wire.Position)];
            Array.Copy(wire.Bytes, file, file.Length);
            return file;
        }

        /// <summary>Reads the fields; false if the file is damaged, of another format, or holds a value out of range.</summary>
        protected bool Read(byte[] file)
        {
            if (file.Length > LongestFile || !Crc16.IsIntact(file, 0, file.Length))
            {
                return false;
            }

            Wire wire = new(new byte[LongestFile], false);
            Array.Copy(file, wire.Bytes, file.Length);
            Transfer(wire);
            return wire.InRange && wire.Position + Protocol.CrcLength == file.Length;
        }

        protected abstract void Transfer(Wire wire);
    }
}

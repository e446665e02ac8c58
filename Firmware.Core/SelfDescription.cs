using System;
using Firmware.Core.Messages;
using Firmware.Core.Settings;

namespace Firmware.Core
{
    /// <summary>
    /// What a unit tells the ground of itself: the <see cref="FirmwareDigest"/>, a byte for the length of its settings, and the
    /// settings as a file, with the calibration in use. The digest has a byte for each digit, so that none needs an escape.
    /// </summary>
    public sealed class SelfDescription
    {
        public const int Pieces = 5;
        public const int Length = Pieces * DescriptionMessage.PieceLength;

        /// <summary>A bit for each piece that has been asked for and not sent.</summary>
        public int Wanted;

        private readonly byte[] _bytes = new byte[Length];
        private readonly DescriptionMessage _message = new();

        /// <summary>Encodes it anew, which takes too long to do for a report.</summary>
        public void Update(UnitSettings settings)
        {
            long digest = FirmwareDigest.Value();
            for (int index = 0; index < FirmwareDigest.Length; index++)
            {
                _bytes[index] = (byte)((int)(digest >> (60 - 4 * index)) & 0xF);
            }

            byte[] file = settings.Encode();
            _bytes[FirmwareDigest.Length] = (byte)file.Length;
            Array.Copy(file, 0, _bytes, FirmwareDigest.Length + 1, file.Length);
        }

        /// <summary>The next wanted piece after the last that was sent. Only call it while one is wanted.</summary>
        public DescriptionMessage Next()
        {
            int index = _message.Index;
            for (int tried = 0; tried < Pieces && (tried == 0 || (Wanted >> index & 1) == 0); tried++)
            {
                index = (index + 1) % Pieces;
            }

            Wanted &= ((1 << Pieces) - 1) ^ (1 << index);
            _message.Index = index;
            Array.Copy(_bytes, index * DescriptionMessage.PieceLength, _message.Piece, 0, DescriptionMessage.PieceLength);
            return _message;
        }
    }
}

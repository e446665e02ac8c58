namespace Firmware.Core.Messages
{
    /// <summary>
    /// What every message has in every version, so that mismatched versions can still name each other: a header of version,
    /// type, rig, unit and session (two bytes), and a CRC at the end.
    /// </summary>
    public static class Protocol
    {
        public const int Version = 3;

        /// <summary>The firmware's own version: major × 10,000 + minor × 100 + patch.</summary>
        public const int FirmwareVersion = 300;

        /// <summary>What fits one packet of every XBee family, with encryption on.</summary>
        public const int LongestMessage = 65;

        public const int HeaderLength = 6;
        public const int CrcLength = 2;

        /// <summary>The longest XBee frame that a unit takes or sends.</summary>
        public const int LongestFrame = 96;

        /// <summary>In a message from the ground, the unit number that means every unit.</summary>
        public const int AllUnits = 0;

        /// <summary>The highest unit number, and the most units in a formation.</summary>
        public const int MostUnits = 8;

        /// <summary>A sync offset that stands for "not heard, or not timed well enough".</summary>
        public const int NoOffset = -32768;
    }
}

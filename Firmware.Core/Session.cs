namespace Firmware.Core
{
    /// <summary>The ground station that a unit follows. Each use of the ground station draws a new session number.</summary>
    public sealed class Session
    {
        /// <summary>A unit that is neither armed nor running is free for another session after this long without a sync.</summary>
        public const int LapseMicroseconds = 1_000_000;

        public int Number = -1;

        /// <summary>What the session's commands must quote. A recording cannot know it.</summary>
        public int Ticket;

        /// <summary>When the newest sync came.</summary>
        public long HeardAt = -1_000_000_000;

        /// <summary>That sync's period; an older one is a recording.</summary>
        public int SyncPeriod;

        public int SyncsHeard;

        /// <summary>Starts afresh. The ticket comes from the microsecond at which the radio happened to deliver the first sync.</summary>
        public void Begin(int number, long arrival)
        {
            Number = number;
            Ticket = (Ticket + 1 + (int)(arrival % 65_521)) & 0xFFFF;
            SyncPeriod = -1;
            SyncsHeard = 0;
        }
    }
}

namespace Firmware.Core.Timing
{
    /// <summary>Measures the loop: its rate and longest gap for telemetry, and how long a sample is held before each kind of job.</summary>
    public sealed class LoopTimer
    {
        /// <summary>
        /// A gap after which the enable timer may have run out (it needs an edge within 50 ms). The run must then end
        /// rather than switch the amplifier on again.
        /// </summary>
        public const int StallMicroseconds = 40_000;

        /// <summary>By <see cref="Job"/>, the recent time from an update that was followed by that job to the next update.</summary>
        public readonly int[] HoldMicroseconds = new int[(int)Job.RecoverSensors + 1];

        /// <summary>Updates in the last whole period.</summary>
        public int Updates;

        public int LongestGapMicroseconds;

        /// <summary>The time-weighted mean of the squared hold in that period, in µs².</summary>
        public long MeanSquareHold;

        public int CollectionMicroseconds;
        public int FreeHeapBytes;

        /// <summary>Set by a gap of more than <see cref="StallMicroseconds"/>, until the unit has noted it.</summary>
        public bool Stalled;

        private long _lastUpdate;
        private long _cubes;
        private int _lastJob;
        private int _updates;
        private int _longestGap;

        public LoopTimer(long now)
        {
            _lastUpdate = now;
        }

        /// <summary>Notes an update of the output, and returns for how long it will probably be held. Runs on every pass.</summary>
        public int Mark(long now, Job next)
        {
            long gap = now - _lastUpdate;
            _lastUpdate = now;
            _updates++;
            if (gap > _longestGap)
            {
                _longestGap = gap < int.MaxValue ? (int)gap : int.MaxValue;
            }

            int[] holds = HoldMicroseconds;
            if (gap > StallMicroseconds)
            {
                Stalled = true;
            }
            else
            {
                holds[_lastJob] = (3 * holds[_lastJob] + (int)gap) >> 2;
                _cubes += gap * gap * gap;
            }

            _lastJob = (int)next;
            return holds[(int)next];
        }

        /// <summary>Publishes the figures of the period that has ended.</summary>
        public void EndPeriod()
        {
            Updates = _updates;
            LongestGapMicroseconds = _longestGap;
            MeanSquareHold = _cubes / PhaseClock.PeriodMicroseconds;
            _updates = 0;
            _longestGap = 0;
            _cubes = 0;
        }
    }
}

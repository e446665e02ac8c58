using Firmware.Core.Control;

namespace Firmware.Core.Timing
{
    /// <summary>Measures the loop: its rate and longest gap for telemetry, and how long a sample is held before each kind of job.</summary>
    public sealed class LoopTimer
    {
        /// <summary>
        /// A gap after which the enable timer may have run out: it needs a toggle within 52 ms, and one may be almost
        /// due when the gap begins. The run must then end rather than switch the amplifier on again.
        /// </summary>
        public const int StallMicroseconds = 35_000;

        /// <summary>By <see cref="Job"/>, the recent time from an update that was followed by that job to the next.</summary>
        public readonly int[] HoldMicroseconds = new int[(int)Job.Control + Controller.MostStages];

        /// <summary>Updates so far in this period that no job followed. The loop counts them itself, to save a call.</summary>
        public int Count;

        /// <summary>Updates in the last whole period.</summary>
        public int Updates;

        public int LongestGapMicroseconds;

        /// <summary>The time-weighted mean of the squared hold in that period, in µs².</summary>
        public long MeanSquareHold;

        public int CollectionMicroseconds;
        public int FreeHeapBytes;

        private const int FirstGuessMicroseconds = 2000;

        private long _cubes;
        private long _jobMicroseconds;
        private long _longestGap;
        private int _jobs;

        public LoopTimer()
        {
            for (int job = 0; job < HoldMicroseconds.Length; job++)
            {
                HoldMicroseconds[job] = FirstGuessMicroseconds;
            }
        }

        /// <summary>
        /// Notes the gap between two updates, and the job done in it. Gaps without a job are left out unless they are stalls:
        /// they share the rest of the period. Returns the sample's lag: its gap times the part of it that was not expected,
        /// in µs². A lag too large to be made good counts as none.
        /// </summary>
        public int Note(Job job, long gapMicroseconds)
        {
            if (gapMicroseconds > _longestGap)
            {
                _longestGap = gapMicroseconds;
            }

            if (gapMicroseconds > StallMicroseconds)
            {
                return 0;
            }

            ref int hold = ref HoldMicroseconds[(int)job];
            int overdue = (int)gapMicroseconds - hold;
            hold += overdue >> 2;
            _cubes += gapMicroseconds * gapMicroseconds * gapMicroseconds;
            _jobMicroseconds += gapMicroseconds;
            _jobs++;
            return overdue > hold ? 0 : overdue * (int)gapMicroseconds;
        }

        /// <summary>Publishes the figures of the period that has ended.</summary>
        public void EndPeriod()
        {
            long idleTime = PhaseClock.PeriodMicroseconds - _jobMicroseconds;
            int idlePasses = Count;

            // A period with a stall, or with hardly an idle pass, says nothing about how long one takes.
            if (idlePasses > 3 && idleTime > 0 && _longestGap <= StallMicroseconds)
            {
                long hold = idleTime / idlePasses;

                // Most idle updates are drawn in a tight loop. The one that a pass makes before them lasts over twice as long.
                HoldMicroseconds[(int)Job.None] = (int)hold * 9 / 4 + 1;
                _cubes += hold * hold * idleTime;
            }

            Updates = Count + _jobs;
            LongestGapMicroseconds = _longestGap < int.MaxValue ? (int)_longestGap : int.MaxValue;
            MeanSquareHold = _cubes / PhaseClock.PeriodMicroseconds;
            Count = 0;
            _longestGap = 0;
            _cubes = 0;
            _jobMicroseconds = 0;
            _jobs = 0;
        }
    }
}

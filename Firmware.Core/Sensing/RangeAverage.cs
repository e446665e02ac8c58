using Firmware.Core.Timing;

namespace Firmware.Core.Sensing
{
    /// <summary>
    /// The paper's 40- or 20-point average. A sensor makes about three readings in a period, so the points are evenly spaced
    /// in time and each holds the newest valid reading. Only counts of points are kept: a reading costs the same for any number.
    /// </summary>
    public sealed class RangeAverage
    {
        /// <summary>The average of the last closed window; the held reading if that window had no fresh one.</summary>
        public int Micrometres;

        /// <summary>The number of readings that came in that window.</summary>
        public int Fresh;

        /// <summary>The number of points outside a plan.</summary>
        public const int UsualPoints = 20;

        public int Points = UsualPoints;

        /// <summary>From the middle of a period's readings to the start of the period that they serve, as simulated.</summary>
        internal const int AgeMilliseconds = 113;

        private long _windowStart;
        private long _sum;
        private int _pointsSummed;
        private int _held;
        private int _freshSoFar;

        public void Add(int micrometres, long now)
        {
            // After a window without readings the held one is stale, and the new one stands in for it.
            if (Fresh > 0 || _freshSoFar > 0)
            {
                // Point n lies at n / Points of the window, and a reading is in time for every point not yet passed.
                long passed = (now - _windowStart) * Points / PhaseClock.PeriodMicroseconds;
                int upTo = passed < Points ? (int)passed : Points - 1;
                _sum += (long)_held * (upTo - _pointsSummed);
                _pointsSummed = upTo;
            }

            _held = micrometres;
            _freshSoFar++;
        }

        /// <summary>Ends a window and begins the next.</summary>
        public void Close(long now)
        {
            Micrometres = (int)((_sum + (long)_held * (Points - _pointsSummed) + Points / 2) / Points);
            Fresh = _freshSoFar;
            _windowStart = now;
            _sum = 0;
            _pointsSummed = 0;
            _freshSoFar = 0;
        }

        /// <summary>Changes the number of points, and drops those of the open window.</summary>
        public void Use(int points)
        {
            Points = points;
            _sum = 0;
            _pointsSummed = 0;
        }
    }
}

using Firmware.Core.Maths;
using Firmware.Core.Messages;

namespace Firmware.Core.Timing
{
    /// <summary>
    /// The unit's 0.1 s periods, locked to the ground's syncs by making periods slightly longer or shorter.
    /// A sync is late by anything up to 9 ms, but by the same for all who hear it. So a unit follows the syncs only slowly, and
    /// follows one reference unit closely: later syncs tell how late that unit found this one, and the difference to the own
    /// finding is the phase error between the two, free of the radio's delay.
    /// </summary>
    public sealed class PhaseClock
    {
        public const int PeriodsPerSecond = 10;
        public const int PeriodMicroseconds = 1_000_000 / PeriodsPerSecond;

        /// <summary>When in the period a sync with the mean delay arrives. The earliest ones still come after its start.</summary>
        public const int SyncArrivalMicroseconds = 7000;

        /// <summary>The most by which a period differs from 0.1 s once a unit is armed: 1.4° at 20 Hz.</summary>
        public const int LargestSlewMicroseconds = 200;

        /// <summary>The session's number of the present period.</summary>
        public int Period;

        /// <summary>When it began, by the board's microsecond clock.</summary>
        public long PeriodStart;

        /// <summary>When the next begins.</summary>
        public long PeriodEnd;

        public bool Locked;

        /// <summary>A unit remembers its own findings for this many syncs; a power of two.</summary>
        public const int History = 8;

        private const int SlowestAverage = 128;
        private const int SamplesToLock = 16;
        private const int ComparisonsToLock = 6;
        private const int AgreeMicroseconds = 300;
        private const int DisagreeMicroseconds = 2000;
        private const int OutlierMicroseconds = 20_000;
        private const int OutliersToRestart = 5;

        // In this time clocks 100 ppm apart drift 7° at 20 Hz.
        private const int LongestCoastPeriods = 100;

        // Two crystals drift apart between comparisons. The errors' sum, divided by this, makes up for as much as 25 µs of that.
        // It is not applied in periods without a comparison: a slow unit has few and poor ones, and would be led astray.
        private const int DriftDivisor = 256;
        private const int LargestDrift = 25 * DriftDivisor;

        private readonly int[] _offsets = new int[History];
        private readonly int[] _offsetPeriods = new int[History];
        private int _samples;
        private int _comparisons;
        private int _meanError;
        private int _outliers;
        private int _coastedPeriods;
        private int _correction;
        private int _drift;

        public PhaseClock(long now)
        {
            Restart(0, now + SyncArrivalMicroseconds);
        }

        /// <summary>Jumps so that the sync of <paramref name="period"/> came on time. Never call it with current flowing.</summary>
        public void Restart(int period, long arrival)
        {
            Period = period;
            PeriodStart = arrival - SyncArrivalMicroseconds;
            PeriodEnd = PeriodStart + PeriodMicroseconds;
            Locked = false;
            _samples = 1;
            _comparisons = 0;
            _outliers = 0;
            _correction = 0;
            _drift = 0;
            for (int index = 0; index < History; index++)
            {
                _offsetPeriods[index] = -1;
            }
        }

        /// <summary>
        /// Takes a sync's arrival. Only a <paramref name="wellTimed"/> one is fit to be compared with another unit's.
        /// Unless the unit is <paramref name="committed"/>, a clock that is far out starts afresh.
        /// </summary>
        public void Observe(int period, long arrival, bool wellTimed, bool committed)
        {
            long late = arrival - PeriodStart - (long)(period - Period) * PeriodMicroseconds - SyncArrivalMicroseconds;
            if (late > OutlierMicroseconds || late < -OutlierMicroseconds)
            {
                if (++_outliers >= OutliersToRestart && !committed)
                {
                    Restart(period, arrival);
                }

                return;
            }

            // A busy unit's guesses lean one way, and would drag its clock away from the others'.
            _outliers = 0;
            if (committed && !wellTimed)
            {
                return;
            }

            _coastedPeriods = 0;
            _offsets[period & (History - 1)] = (int)late;
            _offsetPeriods[period & (History - 1)] = wellTimed ? period : -1;

            // The plain mean of the syncs so far, which turns into a slow moving one.
            _samples += _samples < SlowestAverage ? 1 : 0;
            _correction += (int)late / _samples;
        }

        /// <summary>Takes the reference unit's finding for an earlier sync.</summary>
        public void Compare(int period, int referenceOffsetMicroseconds)
        {
            int own = OffsetOf(period);
            if (own == Protocol.NoOffset)
            {
                return;
            }

            int error = own - referenceOffsetMicroseconds;
            int drift = Locked ? _drift + error : _drift;
            _drift = drift is >= -LargestDrift and <= LargestDrift ? drift : _drift;
            _correction += error / 4 + _drift / DriftDivisor;

            // One comparison is only as good as a pass of the loop is short, so the lock is judged by their running mean.
            _meanError = _comparisons == 0 ? error : _meanError + (error - _meanError) / 4;
            _comparisons += _comparisons < ComparisonsToLock ? 1 : 0;
            int size = _meanError < 0 ? -_meanError : _meanError;
            Locked = Locked
                ? size < DisagreeMicroseconds
                : size < AgreeMicroseconds && _comparisons >= ComparisonsToLock && _samples >= SamplesToLock;
        }

        /// <summary>How late the sync of a recent period came, or <see cref="Protocol.NoOffset"/>.</summary>
        public int OffsetOf(int period) =>
            _offsetPeriods[period & (History - 1)] == period && period >= 0 ? _offsets[period & (History - 1)] : Protocol.NoOffset;

        /// <summary>
        /// Makes the present period's correction. Every tone crosses zero where the period ends, so a
        /// <paramref name="committed"/> unit's small one leaves the current smooth.
        /// </summary>
        public void Slew(bool committed)
        {
            int largest = committed ? LargestSlewMicroseconds : OutlierMicroseconds / 2;
            PeriodEnd = PeriodStart + PeriodMicroseconds + IntegerMath.Clamp(_correction, -largest, largest);
            _correction = 0;
        }

        /// <summary>Begins the next period; without syncs the clock coasts.</summary>
        public void Advance()
        {
            Period++;
            PeriodStart = PeriodEnd;
            PeriodEnd += PeriodMicroseconds;
            if (++_coastedPeriods > LongestCoastPeriods)
            {
                Locked = false;
                _comparisons = 0;
            }
        }
    }
}

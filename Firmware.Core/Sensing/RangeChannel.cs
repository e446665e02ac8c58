using System;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Firmware.Core.Sensing
{
    /// <summary>Judges one sensor's results, lets only valid ones into the average, and says when to read it next.</summary>
    public sealed class RangeChannel
    {
        /// <summary>How long a running unit coasts without a valid reading.</summary>
        public const int CoastMicroseconds = 1_000_000;

        /// <summary>The value of <see cref="DueAt"/> for a sensor that is not being read.</summary>
        public const long Never = long.MaxValue;

        public readonly SensorSettings Settings;
        public readonly RangeAverage Average = new();
        public readonly bool Fitted;

        /// <summary>When the next result should be there.</summary>
        public long DueAt = Never;

        /// <summary>Whether the latest read found a result, so that the sensor's interrupt must be cleared.</summary>
        public bool GotResult;

        /// <summary>The latest valid reading, as the sensor gave it; -1 before the first.</summary>
        public int LastMillimetres = -1;

        /// <summary>Why the latest result was not used.</summary>
        public Reason LastFault = Reason.SensorStalled;

        /// <summary>
        /// Set during a run. At rest a unit may be moved by hand, so readings that keep jumping are believed in the end.
        /// </summary>
        public bool RefusesJumps;

        /// <summary>A little under the sensor's own time, so that the reads creep up on its clock and rarely come too early.</summary>
        public int ReadingMicroseconds = 32_000;

        private const int RetryMicroseconds = 4000;
        private const int StalledAfterMicroseconds = 150_000;

        // Long enough for the reason of a stop to reach the ground before a restart keeps the unit busy.
        private const int RecoverAfterMicroseconds = 3_000_000;

        private const int LongestRangeMillimetres = 2000;

        // A fifth of real readings equal the one before; six in a row happen about once in 15,000.
        private const int MostRepeats = 5;

        // Four deviations of a difference of readings at a gap of 1 m, plus the way at 60 mm/s.
        private const int JumpMillimetres = 45;
        private const int MicrosecondsPerMillimetre = 16_667;
        private const int JumpsToBelieve = 4;

        private long _readyAt;
        private long _validAt;
        private long _changedAt = -RecoverAfterMicroseconds;
        private bool _hasChanged;
        private int _repeats;
        private int _jumps;

        public RangeChannel(SensorSettings settings)
        {
            Settings = settings;
            Fitted = settings.ShutdownPin != UnitSettings.NoPin;
        }

        /// <summary>Starts reading a sensor again that was resting.</summary>
        public void Resume(long now)
        {
            DueAt = now;
            _readyAt = now;
            _changedAt = now;
        }

        /// <summary>Takes what the driver found. The range counts only with <see cref="RangeStatus.Valid"/>.</summary>
        public void Take(RangeStatus status, int millimetres, long now)
        {
            GotResult = false;
            if (status >= RangeStatus.NotAnswering)
            {
                Fail(status == RangeStatus.BusStuck ? BusResult.TimedOut : BusResult.NotAcknowledged, now);
                return;
            }

            if (status == RangeStatus.NotReady)
            {
                bool overdue = now - _readyAt > StalledAfterMicroseconds;
                LastFault = overdue ? Reason.SensorStalled : LastFault;
                DueAt = now + (overdue ? ReadingMicroseconds : RetryMicroseconds);
                return;
            }

            _readyAt = now;
            DueAt = now + ReadingMicroseconds;
            GotResult = true;
            LastFault = status == RangeStatus.Garbled ? Reason.SensorNotAnswering
                : status != RangeStatus.Valid || millimetres < 0 || millimetres > LongestRangeMillimetres ? Reason.SensorNoTarget
                : Judge(millimetres, now);
            if (LastFault == Reason.None)
            {
                long scaled = (long)millimetres * Settings.SlopeMillionths / 1000;
                Average.Add(Settings.MountingMicrometres + Settings.OffsetMicrometres + (int)scaled, now);
            }
        }

        /// <summary>Takes the outcome of clearing the sensor's interrupt.</summary>
        public void Cleared(BusResult bus, long now)
        {
            if (bus != BusResult.Done)
            {
                Fail(bus, now);
            }
        }

        /// <summary>What is wrong, if there has been no valid reading for <paramref name="microseconds"/>.</summary>
        public Reason ProblemFor(int microseconds, long now) =>
            !Fitted ? Reason.SensorMissing
            : now - _validAt <= microseconds && _hasChanged ? Reason.None
            : LastFault != Reason.None ? LastFault
            : now - StalledAfterMicroseconds > DueAt ? Reason.Overrun
            : Reason.SensorStalled;

        /// <summary>
        /// Whether the sensor should be restarted. One that sees no target may simply have no neighbour, so it
        /// is restarted only once after it has seen one.
        /// </summary>
        public bool NeedsRecovery(long now) =>
            Fitted && now - _changedAt > RecoverAfterMicroseconds && (LastFault != Reason.SensorNoTarget || LastMillimetres >= 0);

        /// <summary>Notes that the sensor was restarted, and how its first transfer ended.</summary>
        public void Restarted(BusResult bus, long now)
        {
            Abandon(bus == BusResult.TimedOut ? Reason.BusStuck : Reason.SensorNotAnswering, now);
            if (bus == BusResult.Done)
            {
                LastFault = Reason.SensorStalled;
                Resume(now);
            }
        }

        /// <summary>Whether the sensor is being read, and its last transfer timed out.</summary>
        public bool IsStuck() => LastFault == Reason.BusStuck && DueAt != Never;

        /// <summary>Leaves the sensor alone, and takes it for bad, until it has been restarted.</summary>
        public void Abandon(Reason reason, long now)
        {
            LastFault = reason;
            DueAt = Never;
            _changedAt = now;
            _hasChanged = false;
            LastMillimetres = -1;
        }

        private void Fail(BusResult bus, long now)
        {
            LastFault = bus == BusResult.TimedOut ? Reason.BusStuck : Reason.SensorNotAnswering;
            DueAt = now + ReadingMicroseconds;
        }

        private Reason Judge(int millimetres, long now)
        {
            int step = millimetres - LastMillimetres;
            if (step == 0)
            {
                if (_repeats >= MostRepeats)
                {
                    return Reason.SensorFrozen;
                }

                _repeats++;
            }
            else
            {
                long allowed = JumpMillimetres + (now - _validAt) / MicrosecondsPerMillimetre;
                if ((step > allowed || -step > allowed) && LastMillimetres >= 0 && (RefusesJumps || ++_jumps < JumpsToBelieve))
                {
                    return Reason.SensorJumped;
                }

                _repeats = 0;
                _changedAt = now;
                _hasChanged = LastMillimetres >= 0;
                LastMillimetres = millimetres;
            }

            _jumps = 0;
            _validAt = now;
            return Reason.None;
        }

        // The rest is kept for programs written when the core read the VL53L0X's registers. The firmware uses none of it.

        /// <summary>The length of a VL53L0X's result, from register 0x13 to 0x1F.</summary>
        [Obsolete("Use RangeSensor.ResultLength.")]
        public const int ResultLength = 13;

        /// <summary>Takes the outcome of reading a VL53L0X's result.</summary>
        [Obsolete("Let a RangeDriver read the sensor, and pass its status and range to Take.")]
        public void Take(BusResult bus, byte[] result, long now)
        {
            if (bus != BusResult.Done)
            {
                Take(bus == BusResult.TimedOut ? RangeStatus.BusStuck : RangeStatus.NotAnswering, 0, now);
                return;
            }

            // As RangeSensor.StatusOf, which the core cannot call.
            int interrupt = result[0] & 0x1F;
            RangeStatus status = interrupt == 0 ? RangeStatus.NotReady
                : interrupt != 4 ? RangeStatus.Garbled
                : (result[1] & 0x78) == 11 << 3 ? RangeStatus.Valid
                : RangeStatus.NoTarget;
            Take(status, result[11] << 8 | result[12], now);
        }
    }
}

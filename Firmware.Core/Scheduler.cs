using Firmware.Core.Control;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Timing;

namespace Firmware.Core
{
    /// <summary>
    /// Chooses the loop's next job. Control comes first, so that a slow processor takes fewer readings, and then sends fewer
    /// reports, rather than miss a period; and nothing optional runs while a sync is due, so that it is timed well.
    /// </summary>
    public sealed class Scheduler : JobSource
    {
        /// <summary>When in the period the averaging window ends and work on the next period's amplitudes begins.</summary>
        public const int WindowEndMicroseconds = 70_000;

        /// <summary>The side that the chosen sensor job is for.</summary>
        public int Sensor;

        private const int EarliestSyncMicroseconds = 2000;
        private const int QuietMicroseconds = 2 * PhaseClock.SyncArrivalMicroseconds;

        // A sensor that has waited this long goes before the report; much longer if the report is itself a period late.
        private const int StarvedMicroseconds = 70_000;
        private const int StarvedBehindLateReportMicroseconds = 300_000;

        // Beyond these the unit is behind, and saves on the radio.
        private const int BehindMicroseconds = 150_000;
        private const int BehindIfWindowEndsBy = 30_000;
        private const int StayBehindMicroseconds = 2_000_000;
        private const int TimedPeriods = 4;

        // Every I2C transfer leaves about 300 bytes of garbage; this many keep a collection shorter than a transfer and its job.
        private const int TransfersPerCollection = 48;
        private const int LatestCollectionMicroseconds = 85_000;

        // The amplifier's pins leave garbage too, also in a bench run that reads no sensor.
        private const int MostMicrosecondsUncollected = 3_000_000;

        private readonly Unit _unit;
        private readonly Inbox _inbox;
        private readonly Outbox _outbox;
        private readonly NeighbourPost _post;
        private readonly PhaseClock _clock;
        private readonly RangeChannel _left;
        private readonly RangeChannel _right;
        private long _windowClosedIn = -1;
        private int _earlyBy;
        private int _windowEnd = WindowEndMicroseconds;
        private int _extraStages;
        private int _readingMargin;
        private long _behindUntil;
        private bool _quiet = true;
        private long _onlySensorsUntil;
        private int _transfers;
        private long _collectBy;

        public Scheduler(Unit unit, Inbox inbox, Outbox outbox, NeighbourPost post)
        {
            _unit = unit;
            _inbox = inbox;
            _outbox = outbox;
            _post = post;
            _clock = unit.Clock;
            _left = unit.Sensors[0];
            _right = unit.Sensors[1];
        }

        public override Job Choose(long now)
        {
            if (now < _onlySensorsUntil && _inbox.Empty)
            {
                return ChooseSensor(now);
            }

            _onlySensorsUntil = 0;
            long deadline = _clock.PeriodEnd - _earlyBy;
            if (now >= deadline)
            {
                PlanPeriod(now);
                return Job.BeginPeriod;
            }

            // Sending is short, and a report that waited for the controller would go out in another unit's slot.
            Job report = _outbox.Next;
            if (report == Job.Send)
            {
                long sendAt = _outbox.SendAt;
                if (now >= sendAt)
                {
                    return report;
                }

                deadline = sendAt < deadline ? sendAt : deadline;
            }

            FollowUntil = deadline;
            Flight? flight = _unit.Flight;
            if (flight != null && flight.Working)
            {
                int stage = flight.Controller.Stage;
                if (stage is >= 0 and < Controller.MostStages)
                {
                    return Job.Control + stage;
                }

                _extraStages++;
                return Job.Control + Controller.MostStages - 1;
            }

            long start = _clock.PeriodStart;
            if (_windowClosedIn != start)
            {
                long closeAt = start + _windowEnd;
                if (now < closeAt)
                {
                    FollowUntil = deadline = closeAt < deadline ? closeAt : deadline;
                }
                else if (report == Job.Compose)
                {
                    // The controller is about to overwrite what the report must hold.
                    FollowUntil = 0;
                    return report;
                }
                else
                {
                    _windowClosedIn = start;
                    return Job.CloseWindow;
                }
            }

            if (_post.Next != Job.None)
            {
                long dueAt = _post.DueAt;
                if (now >= dueAt)
                {
                    return _post.Next;
                }

                FollowUntil = deadline = dueAt < deadline ? dueAt : deadline;
            }

            // Once the sync is in, a neighbour's note can wait until the report is ready for its slot.
            bool syncDue = _unit.Session.SyncPeriod != _clock.Period;
            bool reportReady = report == Job.None || report == Job.Send;
            if (!_inbox.Empty && (syncDue || reportReady))
            {
                return _inbox.FrameWaiting ? Job.Dispatch : Job.Parse;
            }

            if (syncDue && _quiet && now - start < QuietMicroseconds)
            {
                Listening = now - start >= EarliestSyncMicroseconds;
                IdleUntil = start + (Listening ? QuietMicroseconds : EarliestSyncMicroseconds);
                return Job.None;
            }

            if (!reportReady)
            {
                long starvedIfDueBy = now - (_outbox.Late ? StarvedBehindLateReportMicroseconds : StarvedMicroseconds);
                if (_left.DueAt >= starvedIfDueBy && _right.DueAt >= starvedIfDueBy)
                {
                    return report;
                }
            }

            if ((_transfers >= TransfersPerCollection || now >= _collectBy) && now - start < LatestCollectionMicroseconds)
            {
                _transfers = 0;
                _collectBy = now + MostMicrosecondsUncollected;
                return Job.Collect;
            }

            bool committed = _unit.Supervisor.Committed;
            if (!committed && report == Job.None && (_left.NeedsRecovery(now) || _right.NeedsRecovery(now)))
            {
                _transfers = TransfersPerCollection;
                return Job.RecoverSensors;
            }

            if (!committed && report == Job.None && _unit.Heat.Memory.Pending != HeatMemory.Nothing)
            {
                return Job.StoreHeat;
            }

            // Only bytes from the radio can bring other work before the deadline, so the next choices can skip all of the above.
            _onlySensorsUntil = reportReady ? deadline : 0;
            Listening = !committed;
            return ChooseSensor(now);
        }

        // The period's first job starts early, so that the new amplitudes are in place as the period begins.
        // On a slow processor the window ends earlier too, to leave the controller its time.
        private void PlanPeriod(long now)
        {
            int[] holds = _unit.Timer.HoldMicroseconds;
            int work = holds[(int)Job.Collect] + (Controller.MostStages - 1 + _extraStages) * holds[(int)Job.CloseWindow];
            int latest = PhaseClock.PeriodMicroseconds - holds[(int)Job.BeginPeriod] - work;
            _extraStages = 0;

            long starvedIfDueBy = now - BehindMicroseconds;
            bool committed = _unit.Supervisor.Committed;
            if (committed && (latest < BehindIfWindowEndsBy || _left.DueAt < starvedIfDueBy || _right.DueAt < starvedIfDueBy))
            {
                _behindUntil = now + StayBehindMicroseconds;
            }

            // A unit that is behind waits for only some syncs, but starts those periods early enough that no job is in the way.
            bool behind = _unit.Behind = now < _behindUntil && committed;
            int period = _clock.Period + 1;
            _quiet = !behind || period % TimedPeriods == 0;
            _earlyBy = holds[(int)Job.BeginPeriod] * (behind && (period + 1) % TimedPeriods == 0 ? 2 : 1);
            _windowEnd = latest > WindowEndMicroseconds ? WindowEndMicroseconds : latest < QuietMicroseconds ? QuietMicroseconds : latest;

            // A reading must not hold up the next period's start, unless readings are scarce.
            _readingMargin = behind ? 0 : _earlyBy + holds[(int)Job.ReadSensor] * 3 / 2;
        }

        private Job ChooseSensor(long now)
        {
            long left = _left.DueAt;
            long right = _right.DueAt;
            long due = now + _readingMargin > _clock.PeriodEnd ? RangeChannel.Never : left <= right ? left : right;
            if (now >= due)
            {
                Sensor = left <= right ? 0 : 1;
                _transfers += 2;
                return Job.ReadSensor;
            }

            IdleUntil = due < FollowUntil ? due : FollowUntil;
            return Job.None;
        }
    }
}

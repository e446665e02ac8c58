using Firmware.Core.Control;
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

        private const int QuietMicroseconds = 2 * PhaseClock.SyncArrivalMicroseconds;

        // A sensor that has waited this long goes before the report; much longer if the report is itself a period late.
        private const int StarvedMicroseconds = 70_000;
        private const int StarvedBehindLateReportMicroseconds = 400_000;

        // Every I2C transfer leaves about 350 bytes of garbage; this many keep a collection near 3 ms.
        private const int TransfersPerCollection = 28;
        private const int LatestCollectionMicroseconds = 85_000;

        // The amplifier's pins leave garbage too, also in a bench run that reads no sensor.
        private const int MostMicrosecondsUncollected = 500_000;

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
        private int _stages = Controller.MostStages;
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
            PhaseClock clock = _clock;
            if (now >= clock.PeriodEnd - _earlyBy)
            {
                // The job starts early, so that the new amplitudes are in place as the period begins.
                // On a slow processor the window ends earlier too, to leave the controller its time.
                int[] holds = _unit.Timer.HoldMicroseconds;
                _earlyBy = holds[(int)Job.BeginPeriod];
                int latest = PhaseClock.PeriodMicroseconds - _earlyBy - holds[(int)Job.Collect] - _stages * holds[(int)Job.Control];
                _stages = _unit.Supervisor.Committed ? _stages : Controller.MostStages;
                _windowEnd = latest > WindowEndMicroseconds ? WindowEndMicroseconds : latest;
                return Job.BeginPeriod;
            }

            // Sending is short, and a report that waited for the controller would go out in another unit's slot.
            Job report = _outbox.Next;
            if (report == Job.Send && now >= _outbox.SendAt)
            {
                return report;
            }

            Flight? flight = _unit.Flight;
            if (flight != null && flight.Working)
            {
                int stage = flight.Controller.Stage;
                if (stage < Controller.MostStages)
                {
                    return Job.Control + stage;
                }

                _stages = stage + 1;
                return Job.Control + Controller.MostStages - 1;
            }

            long start = clock.PeriodStart;
            long offset = now - start;
            if (offset >= _windowEnd && _windowClosedIn != start)
            {
                // The controller is about to overwrite what the report must hold.
                if (report == Job.Compose)
                {
                    return report;
                }

                _windowClosedIn = start;
                return Job.CloseWindow;
            }

            if (_post.Next != Job.None && now >= _post.DueAt)
            {
                return _post.Next;
            }

            // Once the sync is in, a neighbour's note can wait until the report is ready for its slot.
            bool syncDue = _unit.Session.SyncPeriod != clock.Period;
            bool reportReady = report == Job.None || report == Job.Send;
            if (!_inbox.Empty && (syncDue || reportReady))
            {
                return _inbox.FrameWaiting ? Job.Dispatch : Job.Parse;
            }

            if (offset < QuietMicroseconds && syncDue)
            {
                IdleUntil = start + QuietMicroseconds;
                return Job.None;
            }

            long starvedIfDueBy = now - (_outbox.Late ? StarvedBehindLateReportMicroseconds : StarvedMicroseconds);
            return reportReady || _left.DueAt < starvedIfDueBy || _right.DueAt < starvedIfDueBy
                ? ChooseBackground(now, offset)
                : report;
        }

        private Job ChooseBackground(long now, long offset)
        {
            if ((_transfers >= TransfersPerCollection || now >= _collectBy) && offset < LatestCollectionMicroseconds)
            {
                _transfers = 0;
                _collectBy = now + MostMicrosecondsUncollected;
                return Job.Collect;
            }

            if (!_unit.Supervisor.Committed && _outbox.Next == Job.None && (_left.NeedsRecovery(now) || _right.NeedsRecovery(now)))
            {
                _transfers = TransfersPerCollection;
                return Job.RecoverSensors;
            }

            Sensor = _left.DueAt <= _right.DueAt ? 0 : 1;
            long due = Sensor == 0 ? _left.DueAt : _right.DueAt;

            // A reading must not hold up the next period's start.
            long end = _clock.PeriodEnd - _earlyBy;
            if (now + _unit.Timer.HoldMicroseconds[(int)Job.ReadSensor] * 3 / 2 > end)
            {
                due = RangeChannel.Never;
            }

            if (now >= due)
            {
                _transfers += 2;
                return Job.ReadSensor;
            }

            long next = _windowClosedIn == _clock.PeriodStart ? end : _clock.PeriodStart + _windowEnd;
            next = due < next ? due : next;
            next = _post.Next != Job.None && _post.DueAt < next ? _post.DueAt : next;
            IdleUntil = _outbox.Next == Job.Send && _outbox.SendAt < next ? _outbox.SendAt : next;
            return Job.None;
        }
    }
}

using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Timing;

namespace Firmware.Core.Workshop
{
    /// <summary>
    /// Adds samples of the current to a bench run's jobs. The radio carries only twelve a period, but the current repeats, so
    /// each period's are shifted by the golden ratio of their spacing, and together they fill the period evenly.
    /// </summary>
    public sealed class BenchScheduler : JobSource
    {
        private const int SpacingMicroseconds = PhaseClock.PeriodMicroseconds / BenchMessage.MostSamples;
        private const int ShiftMicroseconds = 5150;

        // A job holds the output still. A sample right behind it would find the current lagging, and read as distortion.
        private const int SettleMicroseconds = 1200;

        private readonly Unit _unit;
        private readonly Scheduler _scheduler;
        private int _period = -1;
        private int _firstMicroseconds;
        private long _dueAt;
        private long _settledAt;
        private bool _jobRan;

        public BenchScheduler(Unit unit, Scheduler scheduler)
        {
            _unit = unit;
            _scheduler = scheduler;
        }

        public override Job Choose(long now)
        {
            PhaseClock clock = _unit.Clock;
            if (_period != clock.Period)
            {
                _period = clock.Period;
                _firstMicroseconds = (_firstMicroseconds + ShiftMicroseconds) % SpacingMicroseconds;
                _dueAt = _unit.Supervisor.State == UnitState.Running ? clock.PeriodStart + _firstMicroseconds : long.MaxValue;
            }

            _settledAt = _jobRan ? now + SettleMicroseconds : _settledAt;
            _jobRan = false;
            if (now >= _dueAt && now < clock.PeriodEnd)
            {
                if (now < _settledAt)
                {
                    IdleUntil = _settledAt < clock.PeriodEnd ? _settledAt : clock.PeriodEnd;
                    return Job.None;
                }

                _dueAt += SpacingMicroseconds;
                return Job.SampleCurrent;
            }

            Job job = _scheduler.Choose(now);
            _jobRan = job != Job.None;
            Listening = _scheduler.Listening;
            IdleUntil = _jobRan ? 0 : _dueAt < _scheduler.IdleUntil ? _dueAt : _scheduler.IdleUntil;
            return job;
        }
    }
}

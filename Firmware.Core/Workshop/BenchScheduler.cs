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

        private readonly Unit _unit;
        private readonly Scheduler _scheduler;
        private int _period = -1;
        private int _firstMicroseconds;
        private long _dueAt;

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

            if (now >= _dueAt && now < clock.PeriodEnd)
            {
                _dueAt += SpacingMicroseconds;
                return Job.SampleCurrent;
            }

            Job job = _scheduler.Choose(now);
            IdleUntil = job != Job.None ? 0 : _dueAt < _scheduler.IdleUntil ? _dueAt : _scheduler.IdleUntil;
            return job;
        }
    }
}

using Firmware.Core.Safety;
using Firmware.Core.Timing;

namespace Firmware.Core.Workshop
{
    /// <summary>Shows a <see cref="Survey"/> each reading of its sensor, and adds the write to flash to the jobs.</summary>
    public sealed class SurveyScheduler : JobSource
    {
        private readonly Survey _survey;
        private readonly Supervisor _supervisor;
        private readonly Scheduler _scheduler;
        private bool _sensorWasRead;

        public SurveyScheduler(Survey survey, Supervisor supervisor, Scheduler scheduler)
        {
            _survey = survey;
            _supervisor = supervisor;
            _scheduler = scheduler;
        }

        public override Job Choose(long now)
        {
            if (_sensorWasRead)
            {
                _survey.NoteRead();
            }

            // A write stops the loop for longer than the enable timer runs. An idle unit's gate is closed.
            Job job = _survey.Pending != null && _supervisor.State == UnitState.Idle ? Job.StoreCalibration : _scheduler.Choose(now);
            _sensorWasRead = job == Job.ReadSensor && _scheduler.Sensor == (int)_survey.Side;
            IdleUntil = job == Job.None ? _scheduler.IdleUntil : 0;
            return job;
        }
    }
}

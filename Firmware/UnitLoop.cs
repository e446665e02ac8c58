using System;
using System.Device.Gpio;
using System.IO.Ports;
using Firmware.Core;
using Firmware.Core.Output;
using Firmware.Core.Radio;
using Firmware.Core.Settings;
using Firmware.Core.Timing;
using Firmware.Drivers;
using nanoFramework.Hardware.Esp32;

namespace Firmware
{
    /// <summary>
    /// The firmware's one loop. It never sleeps: a sleep lasts up to 10 ms, and the force goes with the phase.
    /// Each pass listens, chooses a job, updates the output for the middle of the time that the job will take, and does the job.
    /// With no job to do, it only draws the waveform.
    /// </summary>
    public sealed class UnitLoop : IUnitObserver
    {
        private const int StaleMicroseconds = 500_000;

        private readonly byte[] _received = new byte[FrameParser.ChunkLength];
        private readonly Amplifier _amplifier;
        private readonly OutputStage _output;
        private readonly Unit _unit;
        private readonly JobRunner _runner;

        // Parts that every pass uses, held here to save a field read each.
        private readonly SerialPort _radio;
        private readonly Inbox _inbox;
        private readonly PhaseClock _clock;
        private readonly LoopTimer _timer;
        private readonly Waveform _waveform;
        private readonly int[] _holds;
        private JobSource _jobs;
        private long _lastLook;
        private long _lastUpdate;
        private bool _listened;
        private Job _lastJob;
        private Job _followingJob;

        public UnitLoop(UnitSettings settings)
        {
            GpioController gpio = new();
            _amplifier = new Amplifier(settings, gpio);
            _output = Fitted.Output(settings);
            _unit = new Unit(settings, Now(), _amplifier) { Observer = this };
            _unit.UseCalibration(CalibrationFiles.Load());
            _unit.Heat.Restore(HeatFile.Load());
            _runner = new JobRunner(_unit, _amplifier, gpio);
            _radio = _runner.Radio;
            _inbox = _runner.Inbox;
            _jobs = _runner.Scheduler;
            _clock = _unit.Clock;
            _timer = _unit.Timer;
            _holds = _timer.HoldMicroseconds;
            _waveform = _unit.Waveform;
            _waveform.RoundingMicroamps = _output.RoundingMicroamps;
        }

        /// <summary>One update of the output and one job, or a stretch of updates alone. It is the hot path, so it saves calls.</summary>
        public void Pass()
        {
            long now = (long)HighResTimer.GetCurrent();
            Job job = _followingJob;
            if (job == Job.None || (now >= _jobs.FollowUntil && job != Job.ClearSensor))
            {
                job = _followingJob = Job.None;
                if (_inbox.Empty)
                {
                    int waiting = _radio.BytesToRead;
                    if (waiting > 0)
                    {
                        Receive(waiting, now);
                    }

                    _lastLook = now;
                }

                if (now >= _jobs.IdleUntil && now - _lastUpdate <= LoopTimer.StallMicroseconds)
                {
                    job = _jobs.Choose(now);
                    now = (long)HighResTimer.GetCurrent();
                }
            }

            long gap = now - _lastUpdate;
            _lastUpdate = now;
            if (gap > LoopTimer.StallMicroseconds)
            {
                NoteStall(gap, now);
            }

            // A sample that was held longer than expected lagged the tones, so the next one leads until that is made good.
            // The last sample of a Draw lags too, but the next saves the call of Note, and so leads by about as much.
            int hold = _holds[(int)job];
            int lag = _lastJob != Job.None ? _timer.Note(_lastJob, gap) : 0;
            int lead = (hold + lag / hold) >> 1;
            _output.Write(_waveform.MicroampsAt((int)(now - _clock.PeriodStart) + lead));
            if (now >= (job == Job.None ? _amplifier.NextBeat : _amplifier.LatestBeat))
            {
                _amplifier.Beat(now);
            }

            _lastJob = job;
            if (job == Job.None)
            {
                _timer.Count++;
                _listened = _jobs.Listening;
                if (!_listened)
                {
                    Draw();
                }

                return;
            }

            // An exception that escaped would end the program in silence. The enable timer would still cut the current.
            try
            {
                _followingJob = _runner.Run(job, now);
            }
            catch (Exception)
            {
                _followingJob = Job.None;
                _unit.NoteException(now);
            }
        }

        public void TaskChanged()
        {
            _jobs = _runner.Source();
            _jobs.IdleUntil = 0;
        }

        // The interpreter keeps a value's signedness through a cast; a long local makes it signed.
        internal static long Now()
        {
            long now = (long)HighResTimer.GetCurrent();
            return now < 0 ? 0 : now;
        }

        // Only draws the waveform, until a job or a beat is due.
        private void Draw()
        {
            long until = _jobs.IdleUntil < _amplifier.LatestBeat ? _jobs.IdleUntil : _amplifier.LatestBeat;
            if (until > _lastUpdate)
            {
                // Its samples reach the pin sooner after the look at the clock than those of a pass, so they are taken earlier.
                _timer.Count += _output.Draw(_waveform, _clock.PeriodStart + (3 * _holds[(int)Job.None] >> 3), until);

                // A stall in there shows as a late return.
                _lastUpdate = until;
            }
        }

        private void NoteStall(long gap, long now)
        {
            _timer.Note(Job.None, gap);
            _unit.NoteStall(now);

            // The unit has stopped, and a slow one would need seconds to work through all the old syncs.
            int waiting = gap > StaleMicroseconds ? _radio.BytesToRead : 0;
            while (waiting > 0)
            {
                waiting -= _radio.Read(_received, 0, waiting < _received.Length ? waiting : _received.Length);
            }
        }

        private void Receive(int waiting, long now)
        {
            // Read waits for the whole count, so it must never be asked for more than is there.
            int count = _radio.Read(_received, 0, waiting < _received.Length ? waiting : _received.Length);

            // The bytes appeared between two looks. If a job, a stall or the boot came in between, that says little about when.
            bool wellTimed = _listened && _lastJob == Job.None && now - _lastLook < LoopTimer.StallMicroseconds;
            _inbox.Receive(_received, count, (_lastLook + now) / 2, wellTimed);
            _jobs.IdleUntil = 0;
        }
    }
}

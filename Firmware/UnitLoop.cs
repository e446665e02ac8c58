using System;
using System.Device.Gpio;
using System.IO.Ports;
using Firmware.Core;
using Firmware.Core.Output;
using Firmware.Core.Radio;
using Firmware.Core.Settings;
using Firmware.Core.Timing;
using Firmware.Core.Workshop;
using Firmware.Drivers;
using nanoFramework.Hardware.Esp32;

namespace Firmware
{
    /// <summary>
    /// The firmware's one loop. It never sleeps: a sleep lasts up to 10 ms, and the force goes with the phase.
    /// Each pass listens, chooses a job, updates the output for the middle of the time that the job will take, and does the job.
    /// </summary>
    public sealed class UnitLoop : IUnitObserver
    {
        private readonly byte[] _received = new byte[FrameParser.ChunkLength];
        private readonly Amplifier _amplifier;
        private readonly OutputStage _output;
        private readonly SensorBus _sensors;
        private readonly CurrentSensor? _currentSensor;
        private readonly SerialPort _radio;
        private readonly Unit _unit;
        private readonly Inbox _inbox;
        private readonly Outbox _outbox;
        private readonly NeighbourPost _post;
        private readonly Scheduler _scheduler;

        // Parts of the unit that every pass uses, held here to save a field read each.
        private readonly PhaseClock _clock;
        private readonly LoopTimer _timer;
        private readonly Waveform _waveform;
        private readonly int[] _holds;
        private JobSource _jobs;
        private long _lastLook;
        private long _lastUpdate;
        private Job _lastJob;
        private Job _followingJob;

        public UnitLoop(UnitSettings settings)
        {
            GpioController gpio = new();
            _amplifier = new Amplifier(settings, gpio);
            _output = Fitted.Output(settings);
            _unit = new Unit(settings, Now(), _amplifier) { Observer = this };
            _unit.Waveform.RoundingMicroamps = _output.RoundingMicroamps;
            _unit.UseCalibration(CalibrationFiles.Load());
            _inbox = new Inbox(_unit);
            _outbox = new Outbox(_unit, _inbox);
            _post = new NeighbourPost(_unit);
            _scheduler = new Scheduler(_unit, _inbox, _outbox, _post);
            _jobs = _scheduler;
            _clock = _unit.Clock;
            _timer = _unit.Timer;
            _holds = _timer.HoldMicroseconds;
            _waveform = _unit.Waveform;
            _sensors = new SensorBus(settings, gpio, _unit.Sensors);
            _currentSensor = settings.CurrentSensePin == UnitSettings.NoPin ? null : new CurrentSensor(settings.CurrentSensePin);
            _radio = RadioPort.Open(settings);
        }

        /// <summary>One update of the output and at most one job. It runs thousands of times a second, so it saves calls.</summary>
        public void Pass()
        {
            long now = (long)HighResTimer.GetCurrent();
            if (_inbox.Empty)
            {
                int waiting = _radio.BytesToRead;
                if (waiting > 0)
                {
                    Receive(waiting, now);
                }

                _lastLook = now;
            }

            Job job = _followingJob;
            if (job == Job.None && now >= _jobs.IdleUntil && now - _lastUpdate <= LoopTimer.StallMicroseconds)
            {
                job = _jobs.Choose(now);
                now = (long)HighResTimer.GetCurrent();
            }

            long gap = now - _lastUpdate;
            _lastUpdate = now;
            if (gap > LoopTimer.StallMicroseconds)
            {
                _timer.Note(Job.None, gap);
                _unit.NoteStall(now);
            }

            _output.Write(_waveform.MicroampsAt((int)(now - _clock.PeriodStart) + (_holds[(int)job] >> 1)));
            if (now >= _amplifier.NextBeat)
            {
                _amplifier.Beat(now);
            }

            _timer.Count++;
            if (_lastJob != Job.None)
            {
                _timer.Note(_lastJob, gap);
            }

            _lastJob = job;
            if (job != Job.None)
            {
                // An exception that escaped would end the program in silence. The enable timer would still cut the current.
                try
                {
                    Run(job, now);
                }
                catch (Exception)
                {
                    _unit.NoteException(now);
                }
            }
        }

        public void TaskChanged()
        {
            _jobs = _unit.Survey != null ? new SurveyScheduler(_unit.Survey, _unit.Supervisor, _scheduler)
                : _unit.Flight is BenchFlight && _currentSensor != null ? new BenchScheduler(_unit, _scheduler)
                : _scheduler;
            _jobs.IdleUntil = 0;
        }

        // The interpreter keeps a value's signedness through a cast; a long local makes it signed.
        internal static long Now()
        {
            long now = (long)HighResTimer.GetCurrent();
            return now < 0 ? 0 : now;
        }

        private void Receive(int waiting, long now)
        {
            // Read waits for the whole count, so it must never be asked for more than is there.
            int count = _radio.Read(_received, 0, waiting < _received.Length ? waiting : _received.Length);

            // The bytes appeared between two looks. If a job, a stall or the boot came in between, that says little about when.
            bool wellTimed = _lastJob == Job.None && now - _lastLook < LoopTimer.StallMicroseconds;
            _inbox.Receive(_received, count, (_lastLook + now) / 2, wellTimed);
            _jobs.IdleUntil = 0;
        }

        private void Run(Job job, long now)
        {
            switch (job)
            {
                case Job.BeginPeriod:
                    _unit.BeginPeriod(now, _amplifier.TakeFault());
                    _outbox.BeginPeriod(now);
                    break;
                case Job.Parse:
                    _inbox.Parse();
                    break;
                case Job.Dispatch:
                    _inbox.Dispatch(now);
                    break;
                case Job.Compose:
                    _outbox.Compose(now);
                    break;
                case Job.Seal:
                    _outbox.Seal();
                    break;
                case Job.Frame:
                    _outbox.Frame(now);
                    break;
                case Job.Send:
                    _outbox.Sent();
                    _radio.Write(_outbox.Writer.Bytes, 0, _outbox.Writer.Length);
                    break;
                case Job.CloseWindow:
                    _unit.CloseWindow(now);
                    break;
                case Job.ComposeNote:
                    _post.Compose();
                    break;
                case Job.FrameNote:
                    _post.Frame();
                    break;
                case Job.SendNote:
                    _post.Sent();
                    _radio.Write(_post.Writer.Bytes, 0, _post.Writer.Length);
                    break;
                case Job.ReadSensor:
                    _followingJob = _sensors.Read(_scheduler.Sensor, now) ? Job.ClearSensor : Job.None;
                    break;
                case Job.ClearSensor:
                    _followingJob = Job.None;
                    _sensors.Clear(_scheduler.Sensor, now);
                    break;
                case Job.Collect:
                    long before = Now();
                    _timer.FreeHeapBytes = (int)nanoFramework.Runtime.Native.GC.Run(false);
                    _timer.CollectionMicroseconds = (int)(Now() - before);
                    break;
                case Job.SampleCurrent when _unit.Flight is BenchFlight bench:
                    _currentSensor?.Sample(bench, _clock);
                    break;
                case Job.StoreCalibration when _unit.Survey?.Pending != null:
                    _unit.Survey.Stored(CalibrationFiles.Store(_unit.Survey.Pending));
                    break;
                case Job.RecoverSensors:
                    _sensors.Recover(now);
                    break;
                case >= Job.Control when _unit.Flight != null:
                    _unit.Flight.Work();
                    _post.Collect(_unit.Flight);
                    break;
            }
        }
    }
}

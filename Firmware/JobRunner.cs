using System.Device.Gpio;
using System.IO.Ports;
using Firmware.Core;
using Firmware.Core.Control;
using Firmware.Core.Settings;
using Firmware.Core.Timing;
using Firmware.Core.Workshop;
using Firmware.Drivers;

namespace Firmware
{
    /// <summary>Does the jobs that the loop chooses: it joins the core's decisions to the drivers.</summary>
    internal sealed class JobRunner
    {
        public readonly Inbox Inbox;
        public readonly Scheduler Scheduler;
        public readonly SerialPort Radio;

        private readonly Unit _unit;
        private readonly Amplifier _amplifier;
        private readonly Outbox _outbox;
        private readonly NeighbourPost _post;
        private readonly SensorBus _sensors;
        private readonly CurrentSensor? _currentSensor;

        public JobRunner(Unit unit, Amplifier amplifier, GpioController gpio)
        {
            UnitSettings settings = unit.Settings;
            _unit = unit;
            _amplifier = amplifier;
            _post = new NeighbourPost(unit);
            Inbox = new Inbox(unit) { Post = _post };
            _outbox = new Outbox(unit, Inbox);
            Scheduler = new Scheduler(unit, Inbox, _outbox, _post);
            _sensors = new SensorBus(settings, gpio, unit.Sensors);
            _currentSensor = settings.CurrentSensePin == UnitSettings.NoPin ? null : new CurrentSensor(settings.CurrentSensePin);
            Radio = RadioPort.Open(settings);
        }

        /// <summary>Who chooses the jobs for the unit's present task.</summary>
        public JobSource Source() => _unit.Survey != null ? new SurveyScheduler(_unit.Survey, _unit.Supervisor, Scheduler)
            : _unit.Flight is BenchFlight && _currentSensor != null ? new BenchScheduler(_unit, Scheduler)
            : Scheduler;

        /// <summary>Does a job, and returns the next step of the same work, if it has one.</summary>
        public Job Run(Job job, long now)
        {
            switch (job)
            {
                case Job.BeginPeriod:
                    _unit.BeginPeriod(now, _amplifier.TakeFault());
                    _outbox.BeginPeriod(now);
                    _amplifier.BeatsPerLook = _unit.Behind ? 5 : 2;
                    break;
                case Job.Parse:
                    Inbox.Parse();
                    return Inbox.FrameWaiting ? Job.Dispatch : Job.None;
                case Job.Dispatch:
                    Inbox.Dispatch(now);
                    break;
                case Job.Compose:
                    _outbox.Compose(now);
                    return _outbox.Next;
                case Job.Seal:
                    _outbox.Seal();
                    return Job.Frame;
                case Job.Frame:
                    _outbox.Frame(now);
                    break;
                case Job.Send:
                    _outbox.Sent();
                    Radio.Write(_outbox.Writer.Bytes, 0, _outbox.Writer.Length);
                    break;
                case Job.CloseWindow:
                    _unit.CloseWindow(now);
                    goto case Job.Control;
                case Job.ComposeNote:
                    _post.Compose();
                    return _post.Next;
                case Job.FrameNote:
                    _post.Frame();
                    break;
                case Job.SendNote:
                    _post.Sent();
                    Radio.Write(_post.Writer.Bytes, 0, _post.Writer.Length);
                    break;
                case Job.ReadSensor:
                    return _sensors.Read(Scheduler.Sensor, now, _unit.Behind) ? Job.ClearSensor : Job.None;
                case Job.ClearSensor:
                    _sensors.Clear(Scheduler.Sensor, now);
                    break;
                case Job.Collect:
                    long before = UnitLoop.Now();
                    _unit.Timer.FreeHeapBytes = (int)nanoFramework.Runtime.Native.GC.Run(false);
                    _unit.Timer.CollectionMicroseconds = (int)(UnitLoop.Now() - before);
                    break;
                case Job.SampleCurrent when _unit.Flight is BenchFlight bench:
                    _currentSensor?.Sample(bench, _unit.Clock);
                    break;
                case Job.StoreCalibration when _unit.Survey?.Pending != null:
                    _unit.Survey.Stored(CalibrationFiles.Store(_unit.Survey.Pending));
                    break;
                case Job.StoreHeat:
                    _unit.Heat.Memory.Stored(HeatFile.Store(_unit.Heat.Memory.Pending));
                    break;
                case Job.RecoverSensors:
                    _sensors.Recover(now);
                    break;
                case Job.Control:
                case > Job.Control:
                    if (_unit.Flight is not { Working: true } flight)
                    {
                        break;
                    }

                    flight.Work();
                    if (flight.Working)
                    {
                        int stage = flight.Controller.Stage;
                        return stage is >= 0 and < Controller.MostStages ? Job.Control + stage : Job.None;
                    }

                    _post.Collect(flight);
                    if (_post.Next == Job.ComposeNote)
                    {
                        goto case Job.ComposeNote;
                    }

                    break;
            }

            return Job.None;
        }
    }
}

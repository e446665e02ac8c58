using System;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;

namespace Firmware.Core.Workshop
{
    /// <summary>The calibration of one sensor: its raw readings go to the ground, and the ground's fit comes back to be stored.</summary>
    public sealed class Survey
    {
        public readonly Side Side;

        /// <summary>The record that waits to be written.</summary>
        public CalibrationRecord? Pending;

        private readonly Unit _unit;
        private readonly RangeChannel _sensor;
        private readonly ReadingsMessage _report = new();
        private readonly int[] _millimetres = new int[ReadingsMessage.MostReadings];
        private int _count;

        public Survey(Unit unit, Side side)
        {
            _unit = unit;
            _sensor = unit.Sensors[(int)side];
            Side = side;
        }

        /// <summary>Keeps the reading that the sensor has just been asked for, if there was one and it was valid.</summary>
        public void NoteRead()
        {
            if (_sensor.GotResult && _sensor.LastFault == Reason.None && _count < ReadingsMessage.MostReadings)
            {
                _millimetres[_count++] = _sensor.LastMillimetres;
            }
        }

        /// <summary>Takes the command's calibration, if it is the next in sequence and no write has failed.</summary>
        public void Request(CalibrateMessage command)
        {
            if (command.Sequence == _unit.Calibration.Sequence + 1 && _sensor.Fitted && !_report.StoreFailed)
            {
                Pending = _unit.Calibration.With(Side, command.Calibration);
            }
        }

        /// <summary>Takes what the flash holds after the write.</summary>
        public void Stored(CalibrationRecord readBack)
        {
            _report.StoreFailed = Pending == null || readBack.Sequence != Pending.Sequence;
            Pending = null;
            _unit.UseCalibration(readBack);
        }

        public ReadingsMessage Report(long now)
        {
            Reason problem = Interlocks.AgainstSensor(_sensor, now);
            _report.Side = Side;
            _report.Problem = problem == Reason.SensorUncalibrated ? Reason.None : problem;
            _report.Sequence = _unit.Calibration.Sequence;
            _report.Calibration.CopyCalibration(_sensor.Settings);
            _report.AverageMicrometres = _sensor.Average.Micrometres;
            Array.Copy(_millimetres, _report.Millimetres, ReadingsMessage.MostReadings);
            _report.Count = _count;
            _count = 0;
            return _report;
        }
    }
}

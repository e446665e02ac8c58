using System.Device.Gpio;
using System.Device.Pwm;
using Firmware.Core.Output;
using Firmware.Core.Settings;
using nanoFramework.Hardware.Esp32;

namespace Firmware.Drivers
{
    /// <summary>
    /// The amplifier's command, enable and fault line. Half duty is zero current and a low pin is full negative current, so the
    /// PWM is never stopped. The amplifier runs only while the enable pin is high and the heartbeat keeps its timer going.
    /// </summary>
    public sealed class Amplifier
    {
        private const int HalfBeatMicroseconds = 4000;

        // An amplifier that does not latch a fault would drive again after it, so the line is watched between periods too.
        private const int FaultLookMicroseconds = 20_000;

        private readonly PwmChannel _command;
        private readonly GpioPin _enable;
        private readonly GpioPin _heartbeat;
        private readonly GpioPin? _fault;
        private readonly bool _faultActiveHigh;
        private readonly double _zeroDuty;
        private readonly double _dutyPerMicroamp;
        private bool _enabled;
        private bool _faultSeen;
        private long _nextBeat;
        private long _nextFaultLook;

        public Amplifier(UnitSettings settings, GpioController gpio)
        {
            // After a restart of the interpreter alone the pins are as the last program left them, so the enable comes first.
            _enable = gpio.OpenPin(settings.EnablePin, PinMode.Output);
            _enable.Write(PinValue.Low);
            _heartbeat = gpio.OpenPin(settings.HeartbeatPin, PinMode.Output);
            _heartbeat.Write(PinValue.Low);
            _fault = settings.FaultPin == UnitSettings.NoPin ? null : gpio.OpenPin(settings.FaultPin, PinMode.Input);
            _faultActiveHigh = settings.FaultActiveHigh;

            _dutyPerMicroamp = 0.5 / settings.FullScaleMicroamps;
            _zeroDuty = 0.5 + PwmSteps.RoundingMicroamps(settings) * _dutyPerMicroamp;
            Configuration.SetPinFunction(settings.CommandPin, DeviceFunction.PWM1);
            _command = PwmChannel.CreateFromPin(settings.CommandPin, settings.PwmHertz, _zeroDuty);
            _command.Start();
        }

        /// <summary>The only way to the coil: the current if the gate is open, and otherwise zero with the amplifier off.</summary>
        public void Drive(bool gateOpen, int microamps, long now)
        {
            if (!gateOpen)
            {
                if (_enabled)
                {
                    _enable.Write(PinValue.Low);
                    _enabled = false;
                }

                _command.DutyCycle = _zeroDuty;
                return;
            }

            _command.DutyCycle = _zeroDuty + microamps * _dutyPerMicroamp;
            if (now >= _nextBeat)
            {
                if (!_enabled)
                {
                    _heartbeat.Write(PinValue.Low);
                    _enable.Write(PinValue.High);
                    _enabled = true;
                }

                _heartbeat.Toggle();
                _nextBeat = now + HalfBeatMicroseconds;
                if (now >= _nextFaultLook)
                {
                    _nextFaultLook = now + FaultLookMicroseconds;
                    _faultSeen |= HasFault();
                }
            }
        }

        /// <summary>Whether the fault line is active, or has been seen to be since the last call.</summary>
        public bool TakeFault()
        {
            bool fault = _faultSeen || HasFault();
            _faultSeen = false;
            return fault;
        }

        private bool HasFault() => _fault != null && (bool)_fault.Read() == _faultActiveHigh;
    }
}

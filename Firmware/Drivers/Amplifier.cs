using System.Device.Gpio;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Firmware.Drivers
{
    /// <summary>
    /// The amplifier's enable and fault line. It runs only while the enable pin is high and the heartbeat keeps its timer going.
    /// </summary>
    public sealed class Amplifier : IGate
    {
        /// <summary>When <see cref="Beat"/> is due; never while the gate is closed.</summary>
        public long NextBeat = long.MaxValue;

        private const int HalfBeatMicroseconds = 4000;

        // An amplifier that does not latch a fault would drive again after it, so the line is watched between periods too.
        private const int FaultLookMicroseconds = 20_000;

        private readonly GpioPin _enable;
        private readonly GpioPin _heartbeat;
        private readonly GpioPin? _fault;
        private readonly bool _faultActiveHigh;
        private bool _enabled;
        private bool _faultSeen;
        private bool _open;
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
        }

        /// <summary>Closing switches the amplifier off at once. After opening, the next beat switches it on.</summary>
        void IGate.Switch(bool open)
        {
            _open = open;
            NextBeat = open ? 0 : long.MaxValue;
            if (!open && _enabled)
            {
                _enable.Write(PinValue.Low);
                _enabled = false;
            }
        }

        /// <summary>Keeps the amplifier running for a while longer, if the gate is open. Write the command first.</summary>
        public void Beat(long now)
        {
            if (!_open)
            {
                return;
            }

            if (!_enabled)
            {
                _heartbeat.Write(PinValue.Low);
                _enable.Write(PinValue.High);
                _enabled = true;
            }

            _heartbeat.Toggle();
            NextBeat = now + HalfBeatMicroseconds;
            if (now >= _nextFaultLook)
            {
                _nextFaultLook = now + FaultLookMicroseconds;
                _faultSeen |= HasFault();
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

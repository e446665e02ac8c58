using System;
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

        /// <summary>The loop may put the beat off until then, to find a moment without a job.</summary>
        public long LatestBeat = long.MaxValue;

        /// <summary>How often a beat reads the fault line, which takes four times as long as the beat.</summary>
        public int BeatsPerLook = 2;

        private const int EarliestBeatMicroseconds = 8000;
        private const int HalfBeatMicroseconds = 12_000;

        private readonly GpioController _gpio;
        private readonly GpioPin _enable;
        private readonly GpioPin _heartbeat;
        private readonly int _faultPin;
        private readonly bool _faultActiveHigh;
        private bool _enabled;
        private bool _faultSeen;
        private bool _open;
        private int _beatsUnlooked;

        public Amplifier(UnitSettings settings, GpioController gpio)
        {
            // After a restart of the interpreter alone the pins are as the last program left them, so the enable comes first.
            _enable = gpio.OpenPin(settings.EnablePin, PinMode.Output);
            _enable.Write(PinValue.Low);
            _heartbeat = gpio.OpenPin(settings.HeartbeatPin, PinMode.Output);
            _heartbeat.Write(PinValue.Low);
            _gpio = gpio;
            _faultPin = settings.FaultPin;
            _faultActiveHigh = settings.FaultActiveHigh;
            if (_faultPin != UnitSettings.NoPin)
            {
                gpio.OpenPin(_faultPin, PinMode.Input);
            }
        }

        /// <summary>Closing switches the amplifier off at once. After opening, the next beat switches it on.</summary>
        void IGate.Switch(bool open)
        {
            _open = open;
            NextBeat = LatestBeat = open ? 0 : long.MaxValue;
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
                _enable.Write(PinValue.High);
                _enabled = true;
            }

            // Toggle costs a tenth of what Write does.
            _heartbeat.Toggle();
            NextBeat = now + EarliestBeatMicroseconds;
            LatestBeat = now + HalfBeatMicroseconds;

            // An amplifier that does not latch a fault would drive again after it, so the line is watched between periods too.
            if (++_beatsUnlooked >= BeatsPerLook)
            {
                _beatsUnlooked = 0;
                _faultSeen |= HasFault();
            }
        }

        /// <summary>Whether the fault line has been seen to be active since the last call. With no beats, it is read now.</summary>
        public bool TakeFault()
        {
            bool fault = _faultSeen || (!_enabled && HasFault());
            _faultSeen = false;
            return fault;
        }

        /// <summary>
        /// With false, switches the amplifier off. With true, beats if that is due, and so only while the supervisor has the gate open.
        /// The current is not used: an <see cref="OutputStage"/> commands it.
        /// </summary>
        [Obsolete("This cannot open the gate or set the current. Give the amplifier to a Unit, write to an OutputStage, and call Beat.")]
        public void Drive(bool gateOpen, int microamps, long now)
        {
            if (!gateOpen)
            {
                _enable.Write(PinValue.Low);
                _open = _enabled = false;
                NextBeat = LatestBeat = long.MaxValue;
            }
            else if (now >= NextBeat)
            {
                Beat(now);
            }
        }

        // Not GpioPin.Read, which searches the runtime's types by name and takes four times as long.
        private bool HasFault() => _faultPin != UnitSettings.NoPin && (bool)_gpio.Read(_faultPin) == _faultActiveHigh;
    }
}

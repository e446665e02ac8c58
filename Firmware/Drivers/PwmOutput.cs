using System.Device.Pwm;
using Firmware.Core.Settings;
using nanoFramework.Hardware.Esp32;

namespace Firmware.Drivers
{
    /// <summary>The command as PWM. Half duty is zero current and a low pin is full negative current, so it is never stopped.</summary>
    public sealed class PwmOutput : OutputStage
    {
        private const int TimerHertz = 80_000_000;

        private readonly PwmChannel _command;
        private readonly double _zeroDuty;
        private readonly double _dutyPerMicroamp;

        public PwmOutput(UnitSettings settings)
            : base(HalfOfCuts(settings))
        {
            _dutyPerMicroamp = 0.5 / settings.FullScaleMicroamps;
            _zeroDuty = 0.5 + RoundingMicroamps * _dutyPerMicroamp;
            Configuration.SetPinFunction(settings.CommandPin, DeviceFunction.PWM1);
            _command = PwmChannel.CreateFromPin(settings.CommandPin, settings.PwmHertz, _zeroDuty);
            _command.Start();
        }

        public override void Write(int microamps) => _command.DutyCycle = _zeroDuty + microamps * _dutyPerMicroamp;

        // The ESP32's driver cuts a duty down twice: to a ten-thousandth, then to a timer count. Adding half of both makes them round.
        private static int HalfOfCuts(UnitSettings settings)
        {
            int counts = 2;
            while (2 * counts < TimerHertz / settings.PwmHertz)
            {
                counts *= 2;
            }

            return settings.FullScaleMicroamps / counts + settings.FullScaleMicroamps / 10_000 + 1;
        }
    }
}

using System.Device.Pwm;
using Firmware.Core.Maths;
using Firmware.Core.Output;
using Firmware.Core.Settings;
using nanoFramework.Hardware.Esp32;

namespace Firmware.Drivers
{
    /// <summary>The command as PWM. Half duty is zero current and a low pin is full negative current, so it is never stopped.</summary>
    public sealed class PwmOutput : OutputStage
    {
        private readonly PwmChannel _command;
        private readonly double _zeroDuty;
        private readonly double _dutyPerMicroamp;
        private readonly double _dutyPerCount;

        public PwmOutput(UnitSettings settings)
            : base(PwmSteps.RoundingMicroamps(settings))
        {
            _dutyPerMicroamp = 0.5 / settings.FullScaleMicroamps;
            _dutyPerCount = _dutyPerMicroamp / (1 << Sine.Bits);
            _zeroDuty = 0.5 + RoundingMicroamps * _dutyPerMicroamp;
            Configuration.SetPinFunction(settings.CommandPin, DeviceFunction.PWM1);
            _command = PwmChannel.CreateFromPin(settings.CommandPin, settings.PwmHertz, _zeroDuty);
            _command.Start();
        }

        public override void Write(int microamps) => _command.DutyCycle = _zeroDuty + microamps * _dutyPerMicroamp;

        // Most updates are made here. A field costs the interpreter three times what a local does, and a call ten times, so
        // this repeats Waveform.MicroampsAt and Write on locals.
        public override int Draw(Waveform waveform, long periodStart, long until)
        {
            PwmChannel command = _command;
            double zeroDuty = _zeroDuty;
            double dutyPerCount = _dutyPerCount;
            int[] firstTable = waveform.FirstTable;
            int[] secondTable = waveform.SecondTable;
            long first = waveform.FirstAmplitude;
            long second = waveform.SecondAmplitude;
            int firstStep = waveform.FirstStep;
            int secondStep = waveform.SecondStep;
            long highest = (long)waveform.HighestMicroamps << Sine.Bits;
            long lowest = -highest;

            // The clock's low 32 bits wrap, but their differences are right.
            int zero = (int)periodStart - waveform.LeadMicroseconds;
            int end = (int)until - zero;
            int count = 0;
            for (int time; (time = (int)HighResTimer.GetCurrent() - zero) < end; count++)
            {
                long sum = first * firstTable[(uint)(time * firstStep) >> Sine.IndexShift]
                    + second * secondTable[(uint)(time * secondStep) >> Sine.IndexShift];
                command.DutyCycle = (sum > highest ? highest : sum < lowest ? lowest : sum) * dutyPerCount + zeroDuty;
            }

            return count;
        }
    }
}

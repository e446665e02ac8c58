using Firmware.Core.Safety;

namespace Firmware.Core.Messages
{
    /// <summary>A unit's report on the bench: this period's amplitudes, and the current that it measured in the period before.</summary>
    public sealed class BenchMessage : RunReport
    {
        /// <summary>As many as fill a message, at three bytes each.</summary>
        public const int MostSamples = 12;

        public const int TimeStepMicroseconds = 25;

        /// <summary>Finer than a count of the ADC with the board's sensor; twelve bits of it span ±4.09 A.</summary>
        public const int CurrentStepMicroamps = 2000;

        /// <summary>After the current limit, in the order of the plan's tones.</summary>
        public readonly int[] AmplitudesMicroamps = new int[2];

        /// <summary>Each made by <see cref="Pack"/>.</summary>
        public readonly int[] Samples = new int[MostSamples];

        public int SampleCount;

        /// <summary>1, or 2 for a unit that may drive more than 3 A: its samples hold half the current.</summary>
        public int SampleScale = 1;

        public BenchMessage()
            : base(MessageType.Bench)
        {
        }

        /// <summary>A current and its time in the period, in twelve bits each.</summary>
        public static int Pack(int microseconds, int microamps)
        {
            int steps = (microamps + (microamps < 0 ? -CurrentStepMicroamps : CurrentStepMicroamps) / 2) / CurrentStepMicroamps;
            steps = steps > 2047 ? 2047 : steps < -2047 ? -2047 : steps;
            return steps << 12 | ((microseconds + TimeStepMicroseconds / 2) / TimeStepMicroseconds & 0xFFF);
        }

        public static int MicrosecondsOf(int sample) => (sample & 0xFFF) * TimeStepMicroseconds;

        public static int MicroampsOf(int sample) => (sample >> 12) * CurrentStepMicroamps;

        public override void Transfer(Wire wire)
        {
            const int Step = LinkTelemetry.AmplitudeStepMicroamps;
            base.Transfer(wire);
            StopReason = (Reason)wire.Unsigned8((int)StopReason);
            AmplitudesMicroamps[0] = wire.Signed16(AmplitudesMicroamps[0] / Step) * Step;
            AmplitudesMicroamps[1] = wire.Signed16(AmplitudesMicroamps[1] / Step) * Step;

            // The message is full, so the scale shares the count's byte.
            int both = wire.Unsigned8(SampleCount | (SampleScale - 1) << 7);
            SampleScale = (both >> 7) + 1;
            wire.InRange &= (both & 0x7F) <= MostSamples;
            SampleCount = wire.InRange ? both & 0x7F : 0;
            for (int index = 0; index < SampleCount; index++)
            {
                Samples[index] = wire.Signed24(Samples[index]);
            }
        }
    }
}

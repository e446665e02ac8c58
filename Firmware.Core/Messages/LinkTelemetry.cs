using Firmware.Core.Control;

namespace Firmware.Core.Messages
{
    /// <summary>One link in a <see cref="TelemetryMessage"/>. Signs are those of <see cref="Link"/>.</summary>
    public sealed class LinkTelemetry
    {
        /// <summary>The step of <see cref="AmplitudeMicroamps"/> on the air. One of two tones can be 1.16 × the limit.</summary>
        public const int AmplitudeStepMicroamps = 200;

        public int RangeMicrometres;
        public int GapMicrometres;
        public int RateMicrometresPerSecond;
        public int GoalMicrometres;
        public int AmplitudeMicroamps;
        public int ForceMicronewtons;

        /// <summary>Fresh readings in the period, up to 7.</summary>
        public int Fresh;

        public bool Saturated;

        /// <summary>Up to 15: see <see cref="Link.NoteAge"/>.</summary>
        public int NoteAge;

        private const int MostFresh = 7;
        private const int SaturatedBit = 8;
        private const int NoteAgeShift = 4;
        private const int LargestForce = 8_000_000;

        /// <summary>Takes the link's present values.</summary>
        public void Capture(Link link)
        {
            RangeMicrometres = link.RangeMicrometres;
            GapMicrometres = (int)(link.GapNanometres / 1000);
            RateMicrometresPerSecond = (int)(link.RateNanometresPerSecond / 1000);
            GoalMicrometres = link.GoalMicrometres;
            AmplitudeMicroamps = link.AmplitudeMicroamps;
            long force = link.ForceNanonewtons / 1000;
            ForceMicronewtons = force > LargestForce ? LargestForce : force < -LargestForce ? -LargestForce : (int)force;
            Fresh = link.Fresh > MostFresh ? MostFresh : link.Fresh;
            Saturated = link.Saturated;
            NoteAge = link.NoteAge;
        }

        public void Transfer(Wire wire)
        {
            wire.FourSigned24(ref RangeMicrometres, ref GapMicrometres, ref RateMicrometresPerSecond, ref GoalMicrometres);
            AmplitudeMicroamps = wire.Signed16(AmplitudeMicroamps / AmplitudeStepMicroamps) * AmplitudeStepMicroamps;
            ForceMicronewtons = wire.Signed24(ForceMicronewtons);
            int flags = wire.Unsigned8(Fresh | (Saturated ? SaturatedBit : 0) | NoteAge << NoteAgeShift);
            Fresh = flags & MostFresh;
            Saturated = (flags & SaturatedBit) != 0;
            NoteAge = flags >> NoteAgeShift;
        }
    }
}

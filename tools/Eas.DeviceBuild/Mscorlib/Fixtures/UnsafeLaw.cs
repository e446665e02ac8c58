using Firmware.Core.Control;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Fixtures
{
    /// <summary>The ways in which a law could get round the safeguards, and one request that it may make.</summary>
    public class UnsafeLaw : PairLaw
    {
        public UnsafeLaw(FlightPlan plan, UnitSettings settings)
            : base(plan, settings)
        {
        }

        public void SetsAmplitude() => Links[0].AmplitudeMicroamps = 9_000_000;

        public void SetsAmplitudeByReference() => Raise(ref Links[0].AmplitudeMicroamps);

        public void BlindsGuard() => Links[0].RangeMicrometres = 900_000;

        public void FreesLink() => Links[0].GuardedPeriods = 0;

        public bool UpsetsGuard() => Guard.Takes(Links[0]);

        public void GoesOnAfterStop() => Active = true;

        protected override void Steer(Link link) => link.WantedMicroamps = link.AmplitudeMicroamps + link.RangeMicrometres;

        private static void Raise(ref int microamps) => microamps++;
    }
}

using System;
using Firmware.Core;
using Firmware.Core.Control;
using Firmware.Core.Maths;
using Firmware.Core.Plans;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;

namespace Fixtures
{
    /// <summary>The ways in which a law could get round the safeguards, and what it may do.</summary>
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

        public void MovesGuardsGoal() => Links[0].GuardGoalMicrometres = 0;

        public void NeverEnds() => Plan.DurationPeriods++;

        public static void RaisesLimit(UnitSettings settings) => settings.CurrentLimitMicroamps = 9_000_000;

        public static Controller MakesUpSettings(FlightPlan plan) => new UnsafeLaw(plan, new UnitSettings());

        public static void SwapsCalibration(UnitSettings settings) => settings.Sensors[0] = settings.Sensors[1];

        public void ReplacesLink() => Links[1] = Links[0];

        public void ClearsLinks() => Array.Clear(SensedLinks, 0, 1);

        public void BeginsAgain() => Begin(Period);

        public void LetsGo() => Release();

        public static void FeedsRanges(Flight flight, RangeChannel[] sensors) => flight.Prepare(0, sensors);

        public static void BendsSine() => Sine.Table[0] = 1;

        public int ReadsPlan(UnitSettings settings) => Plan.PlaceOf(settings.Unit) + Goals.NextChangePeriod() + Sine.At(Plan.Units[0]);

        protected override void Steer(Link link) => link.WantedMicroamps = link.AmplitudeMicroamps + link.RangeMicrometres;

        private static void Raise(ref int microamps) => microamps++;

        private static class Helper
        {
            public static void DropsGuard(FlightPlan plan) => plan.Law = ControlLaw.Bench;
        }
    }
}

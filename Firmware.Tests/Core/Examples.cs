using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Tests.Core
{
    /// <summary>The paper's parameters, from which tests start.</summary>
    internal static class Examples
    {
        public const int Rig = 7;

        public static UnitSettings Settings(int unit)
        {
            UnitSettings settings = new() { Unit = unit, Rig = Rig };
            for (int side = 0; side < 2; side++)
            {
                settings.Sensors[side].ShutdownPin = 18 + side;
                settings.Sensors[side].Calibrated = true;
            }

            return settings;
        }

        /// <summary>Two units with a goal of 0.45 m.</summary>
        public static FlightPlan Pair(int left, int right)
        {
            FlightPlan plan = new()
            {
                Law = ControlLaw.Paper,
                DurationPeriods = 1200,
                CurrentLimitMicroamps = 2_350_000,
                StiffnessMillionths = 15_800,
                DampingMilliseconds = 6890,
                AveragePoints = 40,
                MeasurementVariance = 1_200_000,
                DisturbanceVariance = 5_000_000,
                UnitCount = 2,
            };
            plan.Units[0] = left;
            plan.Units[1] = right;
            plan.SlotMilliseconds[0] = 35;
            plan.SlotMilliseconds[1] = 45;
            plan.Links[0].Harmonic = 2;
            plan.Links[0].GoalMicrometres = 450_000;
            return plan;
        }

        /// <summary>Units 2, 1 and 3 with goals of 0.42 and 0.45 m.</summary>
        public static FlightPlan Trio()
        {
            FlightPlan plan = Pair(2, 1);
            plan.UnitCount = 3;
            plan.Units[2] = 3;
            plan.SlotMilliseconds[2] = 60;
            plan.DampingMilliseconds = 7380;
            plan.IntegralMillionths = 1360;
            plan.IntegratorFromMicrometres = 15_000;
            plan.IntegratorToMicrometres = 21_000;
            plan.AveragePoints = 20;
            plan.MeasurementVariance = 2_000_000;
            plan.Links[0] = new LinkPlan { Harmonic = 1, GoalMicrometres = 420_000, LeftShareMillionths = 1_250_000 };
            plan.Links[1] = new LinkPlan { Harmonic = 2, GoalMicrometres = 450_000, LeftShareMillionths = 800_000 };
            return plan;
        }

        /// <summary>The trio under the fast controller, cut short or continued with further units.</summary>
        public static FlightPlan Fast(int units)
        {
            FlightPlan plan = Trio();
            plan.Law = ControlLaw.Fast;
            plan.UnitCount = units;
            for (int place = 3; place < units; place++)
            {
                plan.Units[place] = place + 1;
                plan.SlotMilliseconds[place] = FlightPlan.DefaultSlotMilliseconds(place + 1);
                plan.Links[place - 1] = new LinkPlan { Harmonic = place, GoalMicrometres = 450_000 };
            }

            return plan;
        }

        /// <summary>Lets every unit hear what the others have to say. They are given left to right.</summary>
        public static void PassNotes(Controller[] units)
        {
            for (int place = 0; place < units.Length; place++)
            {
                Controller sender = units[place];
                for (int other = 0; other < units.Length; other++)
                {
                    NeighbourMessage? message = sender.OutgoingFor(sender.Plan.Units[other]);
                    if (message != null)
                    {
                        units[other].Hear(sender.Plan.Units[place], message);
                    }
                }
            }
        }

        /// <summary>The two links of a middle unit.</summary>
        public static Link[] MiddleLinks(int leftHarmonic, int rightHarmonic)
        {
            FlightPlan plan = Trio();
            plan.Links[0].Harmonic = leftHarmonic;
            plan.Links[1].Harmonic = rightHarmonic;
            return new Link[] { new(plan, 1, Side.Left), new(plan, 1, Side.Right) };
        }

        public static Link LinkAt(int gapMicrometres) =>
            new(Pair(1, 2), 0, Side.Right) { GapNanometres = gapMicrometres * 1000L };
    }
}

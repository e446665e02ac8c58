using System;
using Firmware.Core.Control;
using Firmware.Core.Messages;

namespace Firmware.Core.Plans
{
    /// <summary>An experiment's parameters. Every unit gets the same plan, so one digest shows that they agree.</summary>
    public sealed class FlightPlan
    {
        public const int LongestEncoding = 640;
        public const int LongestRunPeriods = 864_000;
        public const int MostGoalChanges = 8;

        /// <summary>Two minutes of current on the bench, after a second with the amplifier off.</summary>
        public const int LongestBenchPeriods = 1210;

        /// <summary>The first and the last time in a period at which a unit may start its report.</summary>
        public const int EarliestSlotMilliseconds = 32;

        public const int LatestSlotMilliseconds = 88;

        /// <summary>Unit numbers, left to right.</summary>
        public readonly int[] Units = new int[Protocol.MostUnits];

        /// <summary>When in the period each of those units reports.</summary>
        public readonly int[] SlotMilliseconds = new int[Protocol.MostUnits];

        /// <summary>Link n joins <see cref="Units"/> n and n + 1.</summary>
        public readonly LinkPlan[] Links = new LinkPlan[Protocol.MostUnits - 1];

        /// <summary>In order of time.</summary>
        public readonly GoalChange[] GoalChanges = new GoalChange[MostGoalChanges];

        /// <summary>For the fast controller.</summary>
        public readonly TrackModel Model = new();

        /// <summary>Left to right; empty if all units are built alike, as each can then go by its own settings.</summary>
        public UnitBuild[] Builds = new UnitBuild[0];

        public int UnitCount;
        public int GoalChangeCount;

        /// <summary>On the bench: how many of <see cref="Links"/> hold a tone, 1 or 2.</summary>
        public int ToneCount;

        public ControlLaw Law;
        public int DurationPeriods;
        public int ControlStartPeriod;

        /// <summary>A unit keeps to the lower of this and its own limit.</summary>
        public int CurrentLimitMicroamps;

        /// <summary>Acceleration per gap error (α), in millionths per s².</summary>
        public int StiffnessMillionths;

        /// <summary>Gap error that a gap rate counts as (β).</summary>
        public int DampingMilliseconds;

        /// <summary>Acceleration per summed gap error (ρ), in millionths per s².</summary>
        public int IntegralMillionths;

        /// <summary>The integrator runs while the gap error lies between these two (ε₀, ε₁).</summary>
        public int IntegratorFromMicrometres;

        public int IntegratorToMicrometres;
        public int AveragePoints;

        /// <summary>The variance of a period's average (V), in µm².</summary>
        public long MeasurementVariance;

        /// <summary>The variance of the unknown acceleration (w), in (µm/s²)².</summary>
        public long DisturbanceVariance;

        public FlightPlan()
        {
            for (int index = 0; index < Links.Length; index++)
            {
                Links[index] = new LinkPlan();
            }

            for (int index = 0; index < GoalChanges.Length; index++)
            {
                GoalChanges[index] = new GoalChange();
            }
        }

        /// <summary>Reads a plan from a buffer of <see cref="LongestEncoding"/> bytes; null unless every value is permitted.</summary>
        public static FlightPlan? Decode(byte[] buffer, int length)
        {
            Wire wire = new(buffer, false);
            FlightPlan plan = new();
            plan.Transfer(wire);
            return wire.InRange && wire.Position == length && plan.IsConsistent() ? plan : null;
        }

        /// <summary>
        /// The slot of a unit that has no plan: 7 ms for each unit number, enough for a report on the ground's UART. The slot
        /// at 74 ms stays empty: the controller's long stages begin then, and would delay a report. It is a little shorter,
        /// so that the last report is on the air before the next sync, even if a stage held it up.
        /// </summary>
        public static int DefaultSlotMilliseconds(int unit) => EarliestSlotMilliseconds + (unit - 1) * 7 + (unit < 7 ? 0 : 6);

        public byte[] Encode()
        {
            Wire wire = new(new byte[LongestEncoding], true);
            Transfer(wire);
            byte[] bytes = new byte[wire.Position];
            Array.Copy(wire.Bytes, bytes, bytes.Length);
            return bytes;
        }

        /// <summary>A unit's place from the left, or -1.</summary>
        public int PlaceOf(int unit)
        {
            int place = UnitCount - 1;
            while (place >= 0 && Units[place] != unit)
            {
                place--;
            }

            return place;
        }

        // The ranges are those within which the controller's arithmetic cannot overflow.
        private void Transfer(Wire wire)
        {
            Law = (ControlLaw)wire.Unsigned8((int)Law);
            DurationPeriods = wire.Ranged(DurationPeriods, 1, LongestRunPeriods);
            ControlStartPeriod = wire.Ranged(ControlStartPeriod, 0, LongestRunPeriods);
            CurrentLimitMicroamps = wire.Ranged(CurrentLimitMicroamps, 1, int.MaxValue);
            if (Law == ControlLaw.Bench)
            {
                TransferBench(wire);
                return;
            }

            StiffnessMillionths = wire.Ranged(StiffnessMillionths, 0, 500_000);
            DampingMilliseconds = wire.Ranged(DampingMilliseconds, 0, 30_000);
            IntegralMillionths = wire.Ranged(IntegralMillionths, 0, 100_000);
            IntegratorFromMicrometres = wire.Ranged(IntegratorFromMicrometres, 0, 200_000);
            IntegratorToMicrometres = wire.Ranged(IntegratorToMicrometres, 0, 200_000);
            AveragePoints = wire.Count(AveragePoints, 1, 100);
            MeasurementVariance = wire.RangedLong(MeasurementVariance, 10_000, 1_000_000_000);
            DisturbanceVariance = wire.RangedLong(DisturbanceVariance, 100, 10_000_000_000);
            UnitCount = wire.Count(UnitCount, 2, Protocol.MostUnits);
            for (int place = 0; place < UnitCount; place++)
            {
                Units[place] = wire.Count(Units[place], 1, Protocol.MostUnits);
                SlotMilliseconds[place] = wire.Count(SlotMilliseconds[place], EarliestSlotMilliseconds, LatestSlotMilliseconds);
            }

            for (int link = 0; link < UnitCount - 1; link++)
            {
                Links[link].Transfer(wire);
            }

            Model.Transfer(wire, UnitCount - 1);
            GoalChangeCount = wire.Count(GoalChangeCount, 0, MostGoalChanges);
            for (int change = 0; change < GoalChangeCount; change++)
            {
                GoalChanges[change].Transfer(wire, UnitCount - 1);
            }

            TransferBuilds(wire);
        }

        private void TransferBuilds(Wire wire)
        {
            if (!wire.Flag(Builds.Length > 0))
            {
                return;
            }

            Builds = wire.Writing ? Builds : new UnitBuild[UnitCount];
            for (int place = 0; place < UnitCount; place++)
            {
                Builds[place] = wire.Writing ? Builds[place] : new UnitBuild();
                Builds[place].Transfer(wire);
            }
        }

        private void TransferBench(Wire wire)
        {
            UnitCount = 1;
            AveragePoints = 1;
            Units[0] = wire.Count(Units[0], 1, Protocol.MostUnits);
            SlotMilliseconds[0] = EarliestSlotMilliseconds;
            ToneCount = wire.Count(ToneCount, 1, 2);
            for (int tone = 0; tone < ToneCount; tone++)
            {
                Links[tone].Transfer(wire);
            }

            wire.InRange &= DurationPeriods <= LongestBenchPeriods;
        }

        private bool IsConsistent()
        {
            bool consistent = Laws.Find(Law) != null;
            for (int place = 0; place < UnitCount; place++)
            {
                consistent &= PlaceOf(Units[place]) == place;
            }

            for (int link = 0; link < UnitCount - 1 + ToneCount; link++)
            {
                consistent &= ToneGain.ReachesPeak(Links[link]) && (link == 0 || Links[link].GoesWith(Links[link - 1]));
            }

            for (int change = 1; change < GoalChangeCount; change++)
            {
                consistent &= GoalChanges[change].Period > GoalChanges[change - 1].Period;
            }

            return consistent;
        }
    }
}

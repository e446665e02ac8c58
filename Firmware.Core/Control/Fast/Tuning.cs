using Firmware.Core.Plans;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// How far the fast controller doubts its model of the track, and how it brakes. As constructed, it trusts the model.
    /// </summary>
    public sealed class Tuning
    {
        /// <summary>The deviation of the force scale at first, in thousandths.</summary>
        public long ScaleDoubt = 150;

        /// <summary>The most that this deviation grows to.</summary>
        public long LargestScaleDoubt = 150;

        /// <summary>How fast it grows while a gap moves, since the true force may fall off otherwise than the model's.</summary>
        public long ShapeDoubt;

        /// <summary>The deviation of the tilt's push when control starts, in µm/s². Until then the gliders may have been held.</summary>
        public long TiltDoubt;

        /// <summary>The deviation of the friction at first, in thousandths of the rate per second.</summary>
        public long FrictionDoubt;

        /// <summary>A period's force is uncertain by one part in the root of this.</summary>
        public long ForceTrust = 100;

        /// <summary>The share of the coils' strength that braking counts on.</summary>
        public long StrengthPercent = 100;

        /// <summary>That share is divided by 1 + this × the share by which a gap has yet to open, less the free share.</summary>
        public long OpeningPercent = 100;

        public long FreeOpeningPercent;

        /// <summary>How much of one deviation of the expected braking is held back as well.</summary>
        public long MarginPercent;

        /// <summary>The least share that tilt and that margin may leave.</summary>
        public long LeastPercent = 25;

        /// <summary>In µm/s², at a goal that is far from the minimum gap.</summary>
        public long HardestBraking = 8000;

        /// <summary>The braking curve ends this far past the goal, so that a gap does not creep at the end.</summary>
        public long BeyondMicrometres;

        /// <summary>The wanted rate per error near the goal, in thousandths per second.</summary>
        public long Slope = 2500;

        /// <summary>The acceleration per error of rate, in thousandths per second.</summary>
        public long Gain = 4000;

        /// <summary>The share of that gain for an error across the line to two goals. Correcting it takes current from the move.</summary>
        public long AcrossPercent = 100;

        /// <summary>The most that two gaps are urged along their line, as a share of the braking; 0 for no limit.</summary>
        public long UrgePercent;

        /// <summary>Of two gaps, the one with less way to go may stay up to this far behind until the other has arrived.</summary>
        public long LagMicrometres;

        public static Tuning Of(FlightPlan plan)
        {
            // In a longer chain the far links' wishes come late, and moving all gaps alike takes much more force.
            int units = plan.UnitCount;
            if (units > Chain.MostUnitsOfOneLeader)
            {
                return new Tuning { Slope = 1600 / units, Gain = 5000 / units };
            }

            // A search on the averaged simulator found these, for the plants of the benchmarks "settling" and "tracks".
            return plan.Model.Trusted ? new Tuning() : new Tuning
            {
                ScaleDoubt = 85,
                LargestScaleDoubt = 250,
                ShapeDoubt = 30,
                TiltDoubt = 150,
                FrictionDoubt = 12,
                ForceTrust = 6500,
                StrengthPercent = 97,
                OpeningPercent = 170,
                FreeOpeningPercent = 3,
                MarginPercent = 100,
                LeastPercent = 67,
                HardestBraking = 14_000,
                BeyondMicrometres = 650,
                Slope = 2150,
                Gain = 7600,
                AcrossPercent = 24,
                UrgePercent = 270,
                LagMicrometres = 6000,
            };
        }
    }
}

using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>Asks for the forces that come by radio, from a law of the user's own that runs on the ground.</summary>
    public sealed class RadioLaw : PairLaw
    {
        /// <summary>A force acts this long after the period that it answers: one to report, one to work it out, one to send.</summary>
        public const int DelayPeriods = 3;

        /// <summary>Without a newer force, the last one is held for this many periods more. Then it is zero.</summary>
        public const int HoldPeriods = 4;

        // By side.
        private readonly int[] _micronewtons = new int[2];
        private int _answered = -DelayPeriods - HoldPeriods - 1;

        public RadioLaw(FlightPlan plan, UnitSettings settings)
            : base(plan, settings)
        {
        }

        public static Controller Make(FlightPlan plan, UnitSettings settings) => new RadioLaw(plan, settings);

        /// <summary>Keeps this unit's forces, unless they are old news or answer a period that is still to come.</summary>
        public void Take(ForceMessage message)
        {
            if (message.Period <= _answered || message.Period > Period || message.EndCount != 2 * (Plan.UnitCount - 1))
            {
                return;
            }

            _answered = message.Period;
            foreach (Link link in Links)
            {
                _micronewtons[(int)link.Side] = message.Micronewtons[2 * link.Index + (link.Side == Side.Left ? 1 : 0)];
            }
        }

        protected override void Steer(Link link)
        {
            int age = Period - _answered;
            bool inForce = age <= DelayPeriods + HoldPeriods;
            link.NoteAge = inForce ? age : 0;
            AskForce(link, inForce ? _micronewtons[(int)link.Side] * 1000L : 0);
        }
    }
}

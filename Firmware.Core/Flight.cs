using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;

namespace Firmware.Core
{
    /// <summary>One run: when it starts and ends, and the controller's work for the period to come.</summary>
    public class Flight
    {
        public readonly Controller Controller;

        /// <summary>The time in the period at which this unit reports.</summary>
        public readonly int SlotMicroseconds;

        /// <summary>The session's period that is the run's first; <see cref="NotStarted"/> until the ground names it.</summary>
        public int StartPeriod = NotStarted;

        /// <summary>Whether the controller has stages left to do.</summary>
        public bool Working;

        /// <summary>Whether the links hold the values of the present period, which is what telemetry may report.</summary>
        public bool Current;

        public InputLog? Inputs;
        public int MissedPeriods;
        public int GoalRevision;

        public const int NotStarted = int.MaxValue;

        /// <summary>The heat at which the run ends, so that enough is left for braking.</summary>
        internal readonly int HottestPercent;

        private const int MostMissedInARow = 3;

        private readonly TelemetryMessage _telemetry = new();
        private int _missedInARow;

        public Flight(FlightPlan plan, UnitSettings settings)
            : this(Controller.Create(plan, settings), settings)
        {
        }

        public Flight(Controller controller, UnitSettings settings)
        {
            FlightPlan plan = controller.Plan;
            Controller = controller;
            SlotMicroseconds = plan.SlotMilliseconds[plan.PlaceOf(settings.Unit)] * 1000;
            HottestPercent = CoilHeat.HottestPercent(settings, controller.SensedLinks, controller.LimitMicroamps);
        }

        /// <summary>Hands the closed averages to the controller, if the session's next period belongs to the run.</summary>
        public void Prepare(int nextPeriod, RangeChannel[] sensors)
        {
            if (nextPeriod < StartPeriod || Working)
            {
                return;
            }

            foreach (Link link in Controller.Links)
            {
                RangeAverage average = sensors[(int)link.Side].Average;
                link.RangeMicrometres = average.Micrometres;
                link.Fresh = average.Fresh;
            }

            Controller.Begin(nextPeriod - StartPeriod);
            Working = true;
            Current = false;
        }

        /// <summary>Does the controller's next stage.</summary>
        public void Work()
        {
            // Cleared first, so that a stage that throws is not tried for ever.
            Working = false;
            Working = !Controller.Advance();
            if (!Working && Controller.Period < Controller.Plan.DurationPeriods)
            {
                Inputs?.Add(Controller.Period, Controller.Links);
            }
        }

        /// <summary>Enters one of the session's periods, and returns why the run ends there, if it does.</summary>
        public Reason Enter(int period)
        {
            if (period < StartPeriod)
            {
                return Reason.None;
            }

            Current = !Working && Controller.Period == period - StartPeriod;
            int left = Controller.Plan.DurationPeriods - (period - StartPeriod);
            if (left <= 0 && Controller.Brake.Cause == Reason.None)
            {
                return Reason.Completed;
            }

            // The next period's amplitudes are worked out in this one. The ground knows whether the gaps will need braking then.
            if (left == 1 && Controller.Active && Controller.SensedLinks.Length > 0)
            {
                Controller.Brake.Engage(Reason.Completed);
            }

            MissedPeriods += Current ? 0 : 1;
            _missedInARow = Current ? 0 : _missedInARow + 1;
            return _missedInARow > MostMissedInARow ? Reason.Overrun : Reason.None;
        }

        /// <summary>How long the run can last, with its braking.</summary>
        internal int MostPeriods() => Controller.Plan.DurationPeriods + (Controller.SensedLinks.Length > 0 ? Brake.MostPeriods : 0);

        /// <summary>What the unit says of the present period. Only call it while <see cref="Current"/>.</summary>
        public virtual RunReport Report(Reason stopReason)
        {
            Link[] links = Controller.Links;
            _telemetry.StopReason = stopReason;
            _telemetry.BrakingFor = Controller.BrakingFor;
            _telemetry.GoalRevision = GoalRevision;
            _telemetry.LinkCount = links.Length;
            for (int index = 0; index < links.Length; index++)
            {
                _telemetry.Links[index].Capture(links[index]);
            }

            return _telemetry;
        }
    }
}

using Firmware.Core.Control;
using Firmware.Core.Sensing;
using Firmware.Core.Timing;

namespace Firmware.Core.Safety
{
    /// <summary>The conditions for arming and for going on with a run, each with its reason.</summary>
    public sealed class Interlocks
    {
        /// <summary>What the amplifier's fault line said at the start of the period.</summary>
        public bool AmplifierFault;

        // Arming wants sensors that work now, not ones that could still be coasted through.
        private const int HealthyMicroseconds = 400_000;

        private readonly PhaseClock _clock;
        private readonly RangeChannel[] _sensors;
        private readonly CoilHeat _heat;

        public Interlocks(PhaseClock clock, RangeChannel[] sensors, CoilHeat heat)
        {
            _clock = clock;
            _sensors = sensors;
            _heat = heat;
        }

        /// <summary>Why a unit could not arm with this sensor.</summary>
        public static Reason AgainstSensor(RangeChannel sensor, long now)
        {
            Reason problem = sensor.ProblemFor(HealthyMicroseconds, now);
            return problem == Reason.None && !sensor.Settings.Calibrated ? Reason.SensorUncalibrated : problem;
        }

        /// <summary>Why the unit would refuse to arm. Without a plan it cannot know which sensors it needs, and leaves them out.</summary>
        public Reason AgainstArming(Controller? controller, long now)
        {
            if (AmplifierFault)
            {
                return Reason.AmplifierFault;
            }

            if (_heat.Percent >= CoilHeat.CoolPercent)
            {
                return Reason.CoilHot;
            }

            if (_heat.Memory.Failed)
            {
                return Reason.HeatNotStored;
            }

            if (controller != null)
            {
                if (!controller.Goals.PlanIsSafe())
                {
                    return Reason.GoalTooClose;
                }

                if (!controller.WithinSupply)
                {
                    return Reason.SupplyTooLow;
                }

                foreach (Link link in controller.SensedLinks)
                {
                    RangeChannel sensor = _sensors[(int)link.Side];
                    Reason problem = AgainstSensor(sensor, now);
                    if (problem != Reason.None)
                    {
                        return problem;
                    }

                    if (sensor.Average.Micrometres < controller.Guard.SmallestGoalMicrometres)
                    {
                        return Reason.TooClose;
                    }
                }
            }

            return _clock.Locked ? Reason.None : Reason.NoPhaseLock;
        }

        /// <summary>Why an armed or running unit must cut its current now.</summary>
        public Reason AgainstRunning(Controller controller, long now)
        {
            if (AmplifierFault)
            {
                return Reason.AmplifierFault;
            }

            if (_heat.Percent >= 100)
            {
                return Reason.CoilHot;
            }

            foreach (Link link in controller.SensedLinks)
            {
                Reason problem = _sensors[(int)link.Side].ProblemFor(RangeChannel.CoastMicroseconds, now);
                if (problem != Reason.None)
                {
                    return problem;
                }
            }

            if (controller.Brake.IsOver)
            {
                return controller.Brake.Cause;
            }

            return controller.NeighbourSilent ? Reason.NeighbourSilent : _clock.Locked ? Reason.None : Reason.NoPhaseLock;
        }
    }
}

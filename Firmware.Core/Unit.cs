using Firmware.Core.Control;
using Firmware.Core.Messages;
using Firmware.Core.Output;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Sensing;
using Firmware.Core.Settings;
using Firmware.Core.Timing;
using Firmware.Core.Workshop;

namespace Firmware.Core
{
    /// <summary>Everything that a unit knows, and what happens to it in each period. It touches no hardware.</summary>
    public sealed class Unit
    {
        /// <summary>An armed or running unit that hears no sync for this long stops.</summary>
        public const int SyncTimeoutMicroseconds = 1_900_000;

        public readonly UnitSettings Settings;
        public readonly Supervisor Supervisor;
        public readonly PlanReceiver PlanReceiver = new();
        public readonly Session Session = new();
        public readonly InputLog Inputs = new();
        public readonly SelfDescription Description = new();
        public readonly PhaseClock Clock;
        public readonly LoopTimer Timer;
        public readonly Waveform Waveform;
        public readonly CoilHeat Heat;
        public readonly Interlocks Interlocks;

        /// <summary>Left, then right.</summary>
        public readonly RangeChannel[] Sensors;

        /// <summary>The session's run, once its plan has come.</summary>
        public Flight? Flight;

        /// <summary>The calibration that the ground has begun in this session.</summary>
        public Survey? Survey;

        /// <summary>The newest record on the flash; of sequence 0 if there is none.</summary>
        public CalibrationRecord Calibration = new();

        /// <summary>Whether the processor is so slow that readings or reports have had to wait for too long.</summary>
        public bool Behind;

        public IUnitObserver? Observer;

        public Unit(UnitSettings settings, long now)
            : this(settings, now, null)
        {
        }

        public Unit(UnitSettings settings, long now, IGate? gate)
        {
            Supervisor = new Supervisor(gate);
            Settings = settings;
            Clock = new PhaseClock(now);
            Timer = new LoopTimer();
            Waveform = new Waveform(settings);
            Heat = new CoilHeat(settings);
            Sensors = new RangeChannel[] { new(settings.Sensors[0]), new(settings.Sensors[1]) };
            Interlocks = new Interlocks(Clock, Sensors, Heat);
        }

        /// <summary>Supervises, then takes the amplitudes that were worked out for the period that begins.</summary>
        public void BeginPeriod(long now, bool amplifierFault)
        {
            Clock.Advance();
            Timer.EndPeriod();
            Interlocks.AmplifierFault = amplifierFault;
            Flight? flight = Flight;
            Heat.AddPeriod(Supervisor.GateOpen ? flight?.Controller.Links : null);
            Reason ending = flight == null ? Reason.None : flight.Enter(Clock.Period);
            if (flight == null || !Supervisor.Committed)
            {
                Heat.Memory.Cool(Heat.Percent);
                return;
            }

            Controller controller = flight.Controller;
            Reason reason = now - Session.HeardAt > SyncTimeoutMicroseconds
                ? Reason.SyncLost
                : Interlocks.AgainstRunning(controller, now);
            reason = reason == Reason.None ? ending : reason;
            if (reason != Reason.None)
            {
                Stop(reason, now);
            }
            else if (flight.Current)
            {
                if (Supervisor.State == UnitState.Armed)
                {
                    Supervisor.MoveTo(UnitState.Running);
                }

                if (controller.Active)
                {
                    if (Heat.Percent >= flight.HottestPercent)
                    {
                        controller.Brake.Engage(Reason.CoilHot);
                    }

                    Waveform.Load(controller.Links, controller.LimitMicroamps, Timer.MeanSquareHold);
                    Supervisor.OpenGate();
                }
                else
                {
                    Waveform.Silence();
                }
            }
        }

        /// <summary>Ends the sensors' averaging window, which starts the controller on the next period.</summary>
        public void CloseWindow(long now)
        {
            Sensors[0].Average.Close(now);
            Sensors[1].Average.Close(now);
            Clock.Slew(Supervisor.Committed);
            Flight?.Prepare(Clock.Period + 1, Sensors);
        }

        /// <summary>Forgets the session before, and follows a new one.</summary>
        public void Join(int session, int period, long arrival)
        {
            Supervisor.MoveTo(UnitState.Idle);
            Session.Begin(session, arrival);
            Clock.Restart(period, arrival);
            PlanReceiver.Clear();
            Heat.Memory.Failed = false;
            Description.Wanted = 0;
            Average(RangeAverage.UsualPoints);
            Flight = null;
            ChangeTask(null);
        }

        /// <summary>Takes what was read from the flash.</summary>
        public void UseCalibration(CalibrationRecord record)
        {
            Calibration = record;
            record.ApplyTo(Settings);
            Description.Update(Settings);
        }

        /// <summary>Begins or goes on with a sensor's calibration, which only an idle unit does.</summary>
        public void Calibrate(CalibrateMessage command)
        {
            if (Supervisor.State != UnitState.Idle)
            {
                return;
            }

            if (Survey == null || Survey.Side != command.Side)
            {
                ChangeTask(new Survey(this, command.Side));
            }

            Survey?.Request(command);
        }

        /// <summary>Takes the session's plan; null stands for one that did not decode.</summary>
        public void Configure(FlightPlan? plan, long now)
        {
            if (plan == null || plan.PlaceOf(Settings.Unit) < 0)
            {
                Stop(Reason.PlanInvalid, now);
            }
            else if (Supervisor.MoveTo(UnitState.Configured))
            {
                Flight = plan.Law == ControlLaw.Bench ? new BenchFlight(plan, Settings) : new Flight(plan, Settings);
                Waveform.Shape(plan, Flight.Controller.Links);
                Inputs.Clear();
                Flight.Inputs = Inputs;
                ChangeTask(null);
                Average(plan.AveragePoints);
            }
        }

        /// <summary>Arms if nothing speaks against it; the status says what does. The first try may only store the heat.</summary>
        public void Arm(int planDigest, long now)
        {
            Flight? flight = Flight;
            if (flight == null || Supervisor.State != UnitState.Configured)
            {
                return;
            }

            if (planDigest != PlanReceiver.Digest)
            {
                Stop(Reason.ParametersDiffer, now);
            }
            else if (Interlocks.AgainstArming(flight.Controller, now) == Reason.None
                && Heat.Memory.Covers(Heat.PercentAfter(flight.MostPeriods(), flight.Controller.LimitMicroamps)))
            {
                Supervisor.MoveTo(UnitState.Armed);
                Sensors[0].DueAt = RangeChannel.Never;
                Sensors[1].DueAt = RangeChannel.Never;
                foreach (Link link in flight.Controller.SensedLinks)
                {
                    Sensors[(int)link.Side].DueAt = now;
                    Sensors[(int)link.Side].RefusesJumps = true;
                }
            }
        }

        /// <summary>Ends the run after a gap in which the enable timer may have run out.</summary>
        public void NoteStall(long now)
        {
            bool bus = Sensors[0].IsStuck() || Sensors[1].IsStuck();
            if (Supervisor.Committed)
            {
                Stop(bus ? Reason.BusStuck : Reason.LoopStalled, now);
            }

            // A stuck bus costs a second a try, on either sensor, and the ground must hear of it first.
            if (bus)
            {
                AbandonSensors(Reason.BusStuck, now);
            }
        }

        /// <summary>Stops after an exception. A sensor's driver may be its source, so both rest until they are recovered.</summary>
        public void NoteException(long now)
        {
            Stop(Reason.FirmwareException, now);
            AbandonSensors(Reason.FirmwareException, now);
        }

        /// <summary>Closes the gate, from any state.</summary>
        public void Stop(Reason reason, long now)
        {
            if (Supervisor.Committed)
            {
                foreach (RangeChannel sensor in Sensors)
                {
                    if (sensor.Fitted && !sensor.RefusesJumps)
                    {
                        sensor.Resume(now);
                    }

                    sensor.RefusesJumps = false;
                }
            }

            Waveform.Silence();
            Supervisor.Stop(reason);
            Flight?.Controller.Release();
        }

        private void Average(int points)
        {
            Sensors[0].Average.Use(points);
            Sensors[1].Average.Use(points);
        }

        private void ChangeTask(Survey? survey)
        {
            Survey = survey;
            Observer?.TaskChanged();
        }

        private void AbandonSensors(Reason reason, long now)
        {
            Sensors[0].Abandon(reason, now);
            Sensors[1].Abandon(reason, now);
        }
    }
}

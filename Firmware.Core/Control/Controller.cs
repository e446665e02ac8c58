using System;
using Firmware.Core.Control.Fast;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>
    /// Turns one unit's ranges into its amplitudes, once a period. Set each link's range and fresh count, call
    /// <see cref="Begin"/>, then <see cref="Advance"/> until it returns true. The loop updates the output between those calls.
    /// A law derives from this and asks for amplitudes in <see cref="RunStage"/>. The gap guard, the brake and the current limit
    /// then act here, in the same way for every law.
    /// </summary>
    public abstract class Controller
    {
        /// <summary>The stages that the loop times one by one. A law may have more, which share the last one's timing.</summary>
        public const int MostStages = 7;

        public readonly FlightPlan Plan;

        /// <summary>One or two, left to right.</summary>
        public readonly Link[] Links;

        /// <summary>The links that need a range sensor: all of them, except on the bench.</summary>
        public readonly Link[] SensedLinks;

        public readonly GoalSchedule Goals;
        public readonly GapGuard Guard;
        public readonly CurrentLimiter Limiter;

        /// <summary>The peak current that the unit keeps to in this run.</summary>
        public readonly int LimitMicroamps;

        /// <summary>Whether the amplifier has the voltage for the plan. A bench run may go beyond it, to show what happens.</summary>
        public readonly bool WithinSupply;

        /// <summary>The period of the run that the amplitudes are for; -1 before the first.</summary>
        public int Period = -1;

        /// <summary>Whether control has started by that period. Before, the unit only estimates.</summary>
        public bool Active;

        /// <summary>What the unit has to tell its neighbours in that period; null for nothing.</summary>
        public NeighbourMessage? Outgoing;

        /// <summary>The one neighbour that it is for, or <see cref="Protocol.AllUnits"/> for both.</summary>
        public int Addressee;

        /// <summary>Set once a neighbour that the controller depends on has not been heard for too long.</summary>
        public bool NeighbourSilent;

        /// <summary>The stage that <see cref="Advance"/> does next. A stage may raise it, to skip one.</summary>
        public int Stage;

        /// <summary>Why that period's amplitudes are the brake's and not the law's; none while the law flies.</summary>
        internal Reason BrakingFor;

        /// <summary>Clear it to replay a log, which tells by itself when the guard acted.</summary>
        internal bool Guarded = true;

        internal readonly Brake Brake;

        /// <summary>The guard, the brake and the law share one model of the coils, as the heap is small.</summary>
        internal readonly LoopPair Coils;

        protected readonly DipolePair Dipoles;

        private const int Asking = -1;

        // A law that asks for this look-ahead, or for less, gets the usual guard.
        private const int UsualLookAheadSeconds = 3;

        private int _part;

        // The guard follows one link in each of the first stages, which keeps them short.
        private int _followed;
        private bool _lawFlies;
        private bool _released;

        protected Controller(FlightPlan plan, UnitSettings settings)
            : this(plan, settings, 0)
        {
        }

        /// <summary>For a law that wants the gap guard to step in earlier. It cannot make the guard later.</summary>
        protected Controller(FlightPlan plan, UnitSettings settings, int lookAheadSeconds)
        {
            Plan = plan;
            int place = plan.PlaceOf(settings.Unit);
            Links = plan.ToneCount == 2 ? new Link[] { new(plan, 0, Side.Right), new(plan, 1, Side.Right) }
                : place == 0 ? new Link[] { new(plan, place, Side.Right) }
                : place == plan.UnitCount - 1 ? new Link[] { new(plan, place, Side.Left) }
                : new Link[] { new(plan, place, Side.Left), new(plan, place, Side.Right) };
            SensedLinks = plan.Law == ControlLaw.Bench ? new Link[0] : Links;
            Fleet fleet = new(plan, settings);
            foreach (Link link in Links)
            {
                int other = link.Side == Side.Left ? place - 1 : place + 1;
                link.MassGrams = fleet.PairMassGrams(place, other);
                link.MassRatio = ((long)settings.MassGrams << Link.RatioBits) / fleet.MassGrams(other);
                link.NeighbourLimitMicroamps = fleet.LimitMicroamps(other);
            }

            Coils = new LoopPair(fleet, place);
            Dipoles = Coils.Dipoles;
            Guard = new GapGuard(settings, lookAheadSeconds > UsualLookAheadSeconds ? lookAheadSeconds : 0);
            Goals = new GoalSchedule(plan, SensedLinks, Guard.SmallestGoalMicrometres);
            int ownLimit = settings.CurrentLimitMicroamps;
            LimitMicroamps = plan.CurrentLimitMicroamps < ownLimit ? plan.CurrentLimitMicroamps : ownLimit;
            Limiter = new CurrentLimiter(Links, LimitMicroamps);
            WithinSupply = Supply.Suffices(settings, plan, SensedLinks, LimitMicroamps);
            Brake = new Brake(Guard, Coils);
            foreach (Link link in SensedLinks)
            {
                Guard.CountOn(link, Coils, LimitMicroamps, plan.UnitCount > 2);
            }
        }

        /// <summary>The controller that the plan asks for. The unit must have a place in the plan.</summary>
        public static Controller Create(FlightPlan plan, UnitSettings settings) =>
            (Laws.Find(plan.Law) ?? throw new ArgumentException("The plan names no law of this firmware.")).Create(plan, settings);

        /// <summary>Starts work on a period of the run.</summary>
        public void Begin(int period)
        {
            Period = period;
            Active = period >= Plan.ControlStartPeriod && !_released;
            if (period >= Goals.DuePeriod)
            {
                Goals.Advance(period);
            }

            Stage = 0;
            _part = Asking;
            _followed = 0;
            _lawFlies = Brake.Cause == Reason.None;
        }

        /// <summary>Does a millisecond or two of the work, and returns true when the amplitudes are ready.</summary>
        public bool Advance()
        {
            int stage = Stage++;
            if (_followed < SensedLinks.Length && Guard.Follow(SensedLinks[_followed++], Active && Guarded))
            {
                Brake.Engage(Guard.Danger);
            }

            if (_part == Asking)
            {
                _part = !_lawFlies || RunStage(stage) ? 0 : Asking;
                return false;
            }

            if (_part == 0)
            {
                if (Brake.Cause != Reason.None)
                {
                    ApplyBrake();
                    return true;
                }

                if (!Active)
                {
                    AskNothing();
                }

                Limiter.Apply();
            }

            return Conclude(_part++);
        }

        /// <summary>A whole period at once, for callers with no output to keep up.</summary>
        public void RunPeriod(int period)
        {
            Begin(period);
            bool ready = false;
            while (!ready)
            {
                ready = Advance();
            }
        }

        /// <summary>The part of <see cref="Outgoing"/> that a radio delivers to a unit: all of it, or null.</summary>
        public NeighbourMessage? OutgoingFor(int unit) => Addressee == unit || Addressee == Protocol.AllUnits ? Outgoing : null;

        /// <summary>Takes another unit's message, between two periods' work. Only some controllers listen.</summary>
        public virtual void Hear(int sender, NeighbourMessage message)
        {
        }

        /// <summary>Ends control for good. The estimates go on, so that the ground sees the units coast.</summary>
        public void Release()
        {
            _released = true;
            Active = false;
            foreach (Link link in Links)
            {
                link.WantedMicroamps = 0;
                link.AmplitudeMicroamps = 0;
                link.ForceNanonewtons = 0;
                link.Saturated = false;
            }
        }

        /// <summary>
        /// Runs one stage of the law, counted from 0, and returns true once each link has its <see cref="Link.WantedMicroamps"/>.
        /// </summary>
        protected abstract bool RunStage(int stage);

        /// <summary>
        /// Lets the law see the amplitudes that it got. Part 0 runs at once after the limit; return false for a further part.
        /// </summary>
        protected virtual bool Conclude(int part) => true;

        private void ApplyBrake()
        {
            BrakingFor = Brake.Cause;
            Outgoing = null;
            Brake.Ask(Links, Period);
            if (!Active)
            {
                AskNothing();
            }

            Limiter.Apply();
            Brake.NoteForces(Links);
        }

        private void AskNothing()
        {
            foreach (Link link in Links)
            {
                link.WantedMicroamps = 0;
            }
        }
    }
}

using Firmware.Core.Control.Fast;
using Firmware.Core.Maths;
using Firmware.Core.Messages;
using Firmware.Core.Safety;
using Firmware.Core.Settings;

namespace Firmware.Core.Control
{
    /// <summary>
    /// Takes the coil from the law for the end of a run. One end cannot choose a force alone, as its direction goes by both ends'
    /// signs, and one link cannot be braked without moving the next. So the unit lets go, reports why, and then drives the amplitudes
    /// that the ground orders for all links at once.
    /// </summary>
    internal sealed class Brake
    {
        /// <summary>Braking ends after 15 s, whatever the ground orders.</summary>
        public const int MostPeriods = 150;

        /// <summary>Why it has the coil, or will from the next period on; none while the law has it. The first cause stays.</summary>
        public Reason Cause;

        /// <summary>Whether its time is up.</summary>
        public bool IsOver;

        // An order stands in for lost ones this long. By then the ground has also told the other end, even through heavy loss.
        private const int HoldPeriods = 4;

        // At the run's end the ground either stops the units or orders braking. Ten tries fail once in a thousand at 50 % loss.
        private const int AwaitPeriods = 10;

        private const int Sides = 2;

        private readonly GapGuard _guard;
        private readonly LoopPair _coils;

        // This end's amplitudes by side, and then the other ends'.
        private readonly int[] _milliamps = new int[2 * Sides];
        private int _orderedIn = -1;
        private int _periods;

        public Brake(GapGuard guard, LoopPair coils)
        {
            _guard = guard;
            _coils = coils;
        }

        public void Engage(Reason cause) => Cause = Cause == Reason.None ? cause : Cause;

        /// <summary>Keeps this unit's part of an order, unless it is old news.</summary>
        public void Obey(BrakeMessage order, Link[] links)
        {
            if (order.Period <= _orderedIn)
            {
                return;
            }

            Engage(Reason.GroundStop);
            _orderedIn = order.Period;
            foreach (Link link in links)
            {
                int end = 2 * link.Index + (link.Side == Side.Left ? 1 : 0);
                _milliamps[(int)link.Side] = order.Milliamps[end];
                _milliamps[Sides + (int)link.Side] = order.Milliamps[end ^ 1];
            }
        }

        /// <summary>Sets the links' estimates and wanted amplitudes for a period, in the law's place.</summary>
        public void Ask(Link[] links, int period)
        {
            int age = _orderedIn < 0 ? _periods + 1 : period - _orderedIn;
            bool ordered = age <= 1 + HoldPeriods;
            IsOver = ++_periods > (Cause == Reason.Completed && _orderedIn < 0 ? AwaitPeriods : MostPeriods);
            foreach (Link link in links)
            {
                link.GapNanometres = _guard.GapNanometres(link);
                link.RateNanometresPerSecond = _guard.RateNanometresPerSecond(link);
                link.NoteAge = ordered && _orderedIn >= 0 ? age : 0;
                link.WantedMicroamps = ordered ? _milliamps[(int)link.Side] * 1000L : 0;
                link.NeighbourMicroamps = _milliamps[Sides + (int)link.Side] * 1000L;

                // Without a word from the ground, an end that sees the danger itself brakes with the signs that the orders have too.
                if (!ordered && link.GuardedPeriods > 0)
                {
                    _coils.Dipoles.Allocate(link, link.GapNanometres, _guard.Demand(link));
                }
            }
        }

        /// <summary>Works out each link's force, from the amplitudes that the limit allowed.</summary>
        public void NoteForces(Link[] links)
        {
            foreach (Link link in links)
            {
                long theirs = IntegerMath.Clamp(link.NeighbourMicroamps, -link.NeighbourLimitMicroamps, link.NeighbourLimitMicroamps);
                long product = link.AmplitudeMicroamps * theirs / 1_000_000;
                link.ForceNanonewtons = -_coils.NanonewtonsPerSquareAmp(link.GapNanometres, link.Side) * product / 1_000_000;
            }
        }
    }
}

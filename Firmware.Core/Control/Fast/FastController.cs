using Firmware.Core.Maths;
using Firmware.Core.Messages;
using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// Settles near the limit of the coils. Each link has a leader and a carrier (<see cref="SharedLink"/>); the middle unit leads
    /// both of its links, and so can plan them together.
    /// </summary>
    public sealed class FastController : Controller
    {
        // Twenty turns: at 50 % loss that happens once in a million.
        private const int SilentPeriods = 20 * NeighbourMessage.TurnPeriods;

        // A change of goal is announced to the carriers this far ahead, so that several notes can tell of it.
        private const int ForesightPeriods = 5 * NeighbourMessage.TurnPeriods;
        private const long LargestAcceleration = 50_000;

        // The stages that follow one for each link's estimate.
        private const int Planning = 0;
        private const int Steering = 1;

        private readonly SharedLink[] _shared;
        private readonly LedLink[] _led;
        private readonly CarriedLink? _carried;
        private readonly NeighbourNote _left = new();
        private readonly NeighbourNote _right = new();
        private readonly Chain _chain;
        private readonly Guidance _guidance;
        private readonly NeighbourMessage _message = new();
        private readonly int _place;
        private readonly int _massGrams;

        // The step of a note's force. Sixteen bits of micronewtons end at 33 mN, which strong coils pass.
        private readonly long _noteNanonewtons;

        // Messages in a turn, in successive periods. One broadcast costs least, until many units must parse it for nothing.
        private readonly int _messages;

        public FastController(FlightPlan plan, UnitSettings settings)
            : base(plan, settings)
        {
            _place = plan.PlaceOf(settings.Unit);
            _massGrams = settings.MassGrams;
            Fleet fleet = new(plan, settings);
            _noteNanonewtons = fleet.IsStrong() ? 1000 * NeighbourNote.StrongForceStep : 1000;
            int limit = LimitMicroamps;
            int led = SharedLink.LedAmong(Links, plan, _place).Length;
            _led = new LedLink[led];
            _shared = new SharedLink[Links.Length];
            for (int index = Links.Length - 1; index >= 0; index--)
            {
                Link link = Links[index];
                if (SharedLink.Leads(plan, _place, link.Index))
                {
                    _shared[index] = _led[--led] = new LedLink(link, plan, settings, Coils, link.NeighbourLimitMicroamps);
                }
                else
                {
                    _shared[index] = _carried = new CarriedLink(link, plan, limit);
                }

                if (link.Side == Side.Left)
                {
                    _left = _shared[index].Heard;
                }
                else
                {
                    _right = _shared[index].Heard;
                }
            }

            _chain = new Chain(plan, settings, _led);
            _guidance = new Guidance(plan, settings, _led, _chain, Coils, limit);
            _messages = plan.UnitCount > Chain.MostUnitsOfOneLeader ? Links.Length : 1;
            _message.NoteCount = Links.Length / _messages;
        }

        public static Controller Make(FlightPlan plan, UnitSettings settings) => new FastController(plan, settings);

        public override void Hear(int sender, NeighbourMessage message)
        {
            foreach (SharedLink shared in _shared)
            {
                // A neighbour's notes go left to right, so this unit's is the last of one on the left and the first of one on the right.
                if (shared.Link.Neighbour == sender)
                {
                    shared.Hear(message.Notes[shared.Link.Side == Side.Left ? message.NoteCount - 1 : 0], message.Period, Period);
                }
            }
        }

        protected override bool RunStage(int stage)
        {
            if (stage < _shared.Length)
            {
                _shared[stage].Estimate(Period);
                NeighbourSilent |= Period - _shared[stage].HeardPeriod > SilentPeriods;
                bool done = stage == _shared.Length - 1 && !(Active && _led.Length > 0);
                if (done && _carried != null)
                {
                    Carry(_carried);
                }

                return done;
            }

            if (stage == _shared.Length + Planning && _guidance.Plan())
            {
                _guidance.JudgeBraking();
                return false;
            }

            // The later stages keep their numbers, and so their timing, whether or not braking was judged.
            Steer();
            if (_carried != null)
            {
                Carry(_carried);
            }

            Stage = _shared.Length + Steering + 1;
            return true;
        }

        protected override bool Conclude(int part)
        {
            if (part > 0)
            {
                Outgoing = WriteNotes();
                return true;
            }

            if (Active)
            {
                if (_carried != null)
                {
                    _carried.Link.ForceNanonewtons = _carried.Heard.ForceMicronewtons * _noteNanonewtons;
                }

                foreach (LedLink link in _led)
                {
                    link.NoteAmplitude();
                }
            }

            PredictAccelerations();
            Outgoing = null;
            return (Period + _place) % NeighbourMessage.TurnPeriods >= _messages;
        }

        private void Steer()
        {
            _guidance.Steer();
            int change = Goals.DuePeriod;
            foreach (LedLink link in _led)
            {
                link.Want(
                    _chain.NanonewtonsFor(link, _left.WantedSum, _right.WantedSum) + link.Trim.Acceleration * link.Link.MassGrams / 2);
                if (_guidance.Moving)
                {
                    link.AskForFull(Period, Period);
                }
                else if (change - Period <= ForesightPeriods)
                {
                    link.AskForFull(change, Period);
                }
                else
                {
                    // The middle unit's coil carries two tones, so its carriers take a larger share.
                    link.AskForEnough(Period, _led.Length == 1 ? 120 : 180);
                }
            }
        }

        // The leader counts on the carrier, so a unit that also leads a link makes do with the current that is left.
        private void Carry(CarriedLink carried)
        {
            long carrier = carried.Carrier.Milliamps * 1000L;
            long spare = LimitMicroamps - carrier;
            carried.Link.WantedMicroamps = carrier;
            foreach (LedLink link in _led)
            {
                long wanted = link.Link.WantedMicroamps;
                link.Link.WantedMicroamps = wanted < -spare ? -spare : wanted > spare ? spare : wanted;
            }
        }

        private void PredictAccelerations()
        {
            long total = Links[0].ForceNanonewtons + (Links.Length > 1 ? Links[1].ForceNanonewtons : 0);
            long carried = 0;
            if (_carried != null)
            {
                Link link = _carried.Link;
                carried = link.ForceNanonewtons;
                link.AccelerationNanometresPerSecond2 =
                    (2 * carried - total + ((carried * link.MassRatio) >> Link.RatioBits)) * 1000 / _massGrams;
            }

            foreach (LedLink link in _led)
            {
                long beyond = Active ? link.Heard.ForceMicronewtons * _noteNanonewtons : 0;
                long force = link.Link.ForceNanonewtons;
                long ratio = link.Link.MassRatio;

                // The link's force and the one beyond it act on the neighbour's mass. The rest act on this unit's.
                long magnetic = (2 * force - total + (((force - beyond) * ratio) >> Link.RatioBits)) / _massGrams;
                link.Estimator.Magnetic = magnetic is > LargestAcceleration or < -LargestAcceleration
                    ? IntegerMath.Clamp(magnetic, -LargestAcceleration, LargestAcceleration)
                    : magnetic;
                link.Estimator.Hearsay =
                    ((((beyond < 0 ? -beyond : beyond) * ratio) >> Link.RatioBits) + (carried < 0 ? -carried : carried)) / _massGrams;
            }
        }

        private NeighbourMessage WriteNotes()
        {
            _message.Period = Period;
            int first = (Period + _place) % NeighbourMessage.TurnPeriods;
            Addressee = _message.NoteCount == 1 ? Links[first].Neighbour : Protocol.AllUnits;
            for (int index = 0; index < _message.NoteCount; index++)
            {
                SharedLink shared = _shared[first + index];
                NeighbourNote note = _message.Notes[index];
                Side side = shared.Link.Side;
                long force = shared != _carried ? shared.Link.ForceNanonewtons : _led.Length > 0 ? _led[0].Link.ForceNanonewtons : 0;
                shared.Write(note, Period);
                force /= _noteNanonewtons;
                note.ForceMicronewtons = force > short.MaxValue ? short.MaxValue : force < -short.MaxValue ? -short.MaxValue : (int)force;
                note.WantedSum = _chain.SumTowards(side, side == Side.Right ? _left.WantedSum : _right.WantedSum);
            }

            return _message;
        }
    }
}

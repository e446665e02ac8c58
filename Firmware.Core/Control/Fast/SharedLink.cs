using Firmware.Core.Maths;
using Firmware.Core.Messages;
using Firmware.Core.Plans;

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// One end of a link under the fast controller. The end nearer the middle of the chain leads: it estimates the gap and sets
    /// a signed amplitude, in proportion to the force. The other end carries a steady tone and lends the leader its sensor.
    /// </summary>
    public abstract class SharedLink
    {
        public readonly Link Link;
        public readonly Carrier Carrier;

        /// <summary>The neighbour's newest note.</summary>
        public readonly NeighbourNote Heard = new();

        /// <summary>The period that it is about.</summary>
        public int HeardPeriod = -1;

        /// <summary>An older note is ignored. Its age fits four bits of telemetry.</summary>
        public const int OldestNotePeriods = 15;

        private bool _unread;

        protected SharedLink(Link link, FlightPlan plan, int limitMicroamps)
        {
            Link = link;

            // A carrier with a neighbour of its own needs half of its current for that link.
            bool outermost = link.Index == 0 || link.Index == plan.UnitCount - 2;
            Carrier = new Carrier((int)IntegerMath.Clamp(limitMicroamps / (outermost ? 1000 : 2000), 1, short.MaxValue));
        }

        /// <summary>Whether the unit at a place leads a link that it is part of.</summary>
        public static bool Leads(FlightPlan plan, int place, int link) => place == (link >= (plan.UnitCount - 1) / 2 ? link : link + 1);

        /// <summary>Those of a unit's one or two links that it leads.</summary>
        public static Link[] LedAmong(Link[] links, FlightPlan plan, int place)
        {
            Link last = links[links.Length - 1];
            bool leadsFirst = Leads(plan, place, links[0].Index);
            return leadsFirst != Leads(plan, place, last.Index) ? new[] { leadsFirst ? links[0] : last } : leadsFirst ? links : new Link[0];
        }

        /// <summary>Keeps a note, unless it is older than the one before or comes from the future.</summary>
        public void Hear(NeighbourNote note, int notePeriod, int ownPeriod)
        {
            if (notePeriod > HeardPeriod && notePeriod <= ownPeriod && ownPeriod - notePeriod < OldestNotePeriods - 1)
            {
                Heard.CopyFrom(note);
                HeardPeriod = notePeriod;
                _unread = true;
            }
        }

        /// <summary>Brings estimate and carrier up to a period.</summary>
        public void Estimate(int period)
        {
            Link.NoteAge = _unread && period - HeardPeriod <= OldestNotePeriods ? period - HeardPeriod : 0;
            _unread = false;
            Update(period);
        }

        /// <summary>Fills in the parts of this end's note that are about the link itself.</summary>
        public abstract void Write(NeighbourNote note, int period);

        protected abstract void Update(int period);
    }
}

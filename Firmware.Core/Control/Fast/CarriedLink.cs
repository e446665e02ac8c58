using Firmware.Core.Messages;
using Firmware.Core.Plans;

namespace Firmware.Core.Control.Fast
{
    /// <summary>The end of a link that carries. Its own estimate only goes into the log.</summary>
    public sealed class CarriedLink : SharedLink
    {
        private readonly GapFilter _filter;
        private long _rangeSum;
        private int _fresh;

        public CarriedLink(Link link, FlightPlan plan, int limitMicroamps)
            : base(link, plan, limitMicroamps)
        {
            _filter = new GapFilter(plan.MeasurementVariance, plan.DisturbanceVariance);
        }

        public override void Write(NeighbourNote note, int period)
        {
            const int Step = NeighbourNote.RangeStepMicrometres;
            note.Range = _fresh == 0 ? 0 : (int)((_rangeSum / _fresh + Step / 2) / Step);
            note.Fresh = _fresh;
            note.CarrierMilliamps = Carrier.Milliamps;
            _rangeSum = 0;
            _fresh = 0;
        }

        protected override void Update(int period)
        {
            _filter.Update(Link);
            _rangeSum += (long)Link.RangeMicrometres * Link.Fresh;
            _fresh += Link.Fresh;
            if (Link.NoteAge > 0)
            {
                Carrier.Schedule(Heard.CarrierMilliamps, HeardPeriod + Heard.InPeriods);
            }

            Carrier.Advance(period);
        }
    }
}

namespace Firmware.Core.Control.Fast
{
    /// <summary>
    /// The steady amplitude that a link's other end drives for its leader. Both ends keep one of these, and a change is named
    /// some periods ahead, so that both make it together even if a message is lost.
    /// </summary>
    public sealed class Carrier
    {
        /// <summary>The most that it can be asked for. The leader lowers it if the other end turns out to have a lower limit.</summary>
        public int FullMilliamps;

        public int Milliamps;
        public int NextMilliamps;

        /// <summary>The period from which <see cref="NextMilliamps"/> holds.</summary>
        public int NextFrom;

        private bool _waiting;
        private int _fullUntil = int.MaxValue;

        /// <summary>It starts at full, since a run begins with a move.</summary>
        public Carrier(int fullMilliamps)
        {
            FullMilliamps = fullMilliamps;
            Milliamps = fullMilliamps;
            NextMilliamps = fullMilliamps;
        }

        public void Schedule(int milliamps, int from)
        {
            NextMilliamps = milliamps < FullMilliamps ? milliamps : FullMilliamps;
            NextFrom = from;
            _fullUntil = from < _fullUntil ? from : _fullUntil;
            _waiting = true;
        }

        public void Advance(int period)
        {
            if (_waiting && period >= NextFrom)
            {
                Milliamps = NextMilliamps;
                _waiting = false;
            }
        }

        /// <summary>At the leader: takes the other end's word for what it drove in a period, unless a change has come since.</summary>
        public void Confirm(int milliamps, int period)
        {
            if (period < _fullUntil && milliamps > 0 && milliamps < FullMilliamps)
            {
                FullMilliamps = milliamps;
                NextMilliamps = NextMilliamps < milliamps ? NextMilliamps : milliamps;
            }

            if ((_waiting || period >= NextFrom) && milliamps > 0)
            {
                Milliamps = milliamps < FullMilliamps ? milliamps : FullMilliamps;
            }
        }
    }
}

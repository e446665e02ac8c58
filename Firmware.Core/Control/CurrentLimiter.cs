namespace Firmware.Core.Control
{
    /// <summary>Scales a unit's amplitudes by one factor, so that the peak of their sum stays within the limit.</summary>
    public sealed class CurrentLimiter
    {
        public readonly int LimitMicroamps;

        private const long LargestExact = 1L << 38;

        private readonly Link[] _links;
        private readonly TonePeak? _peak;

        public CurrentLimiter(Link[] links, int limitMicroamps)
        {
            _links = links;
            LimitMicroamps = limitMicroamps;
            _peak = links.Length == 2 ? new TonePeak(links[0], links[1]) : null;
        }

        /// <summary>Turns each link's wanted amplitude into its amplitude.</summary>
        public void Apply()
        {
            long first = _links[0].WantedMicroamps;
            long second = _peak == null ? 0 : _links[1].WantedMicroamps;

            // A law may ask for anything, even for sizes whose sum overflows.
            if (((first ^ (first >> 63)) | (second ^ (second >> 63))) > long.MaxValue / 4)
            {
                first /= 4;
                second /= 4;
            }

            long peak = (first < 0 ? -first : first) + (second < 0 ? -second : second);

            // So far above the limit only the ratio matters, and the products below would overflow.
            while (peak > LargestExact)
            {
                first /= 256;
                second /= 256;
                peak /= 256;
            }

            if (peak > LimitMicroamps && _peak != null)
            {
                peak = _peak.Of(first, second);
            }

            bool saturated = peak > LimitMicroamps;
            _links[0].Saturated = saturated;
            _links[0].AmplitudeMicroamps = (int)(saturated ? first * LimitMicroamps / peak : first);
            if (_peak != null)
            {
                _links[1].Saturated = saturated;
                _links[1].AmplitudeMicroamps = (int)(saturated ? second * LimitMicroamps / peak : second);
            }
        }
    }
}

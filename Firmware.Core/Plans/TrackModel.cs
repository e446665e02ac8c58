using Firmware.Core.Messages;

namespace Firmware.Core.Plans
{
    /// <summary>
    /// What the fast controller takes the track and the sensors to be like. It goes on learning scale and push in flight,
    /// and with up to three units the friction too.
    /// </summary>
    public sealed class TrackModel
    {
        /// <summary>By link: the steady acceleration of the gap from the track's tilt.</summary>
        public readonly int[] PushMicrometresPerSecond2 = new int[Protocol.MostUnits - 1];

        /// <summary>True force per force of two ideal loops.</summary>
        public int ForceScaleThousandths = 1000;

        public int FrictionMicronewtonSecondsPerMetre = 80_000;

        /// <summary>The deviation of one reading is this, plus 10 mm × (the sensor's distance in m)².</summary>
        public int RangeNoiseMicrometres = 1300;

        /// <summary>Whether the controller takes the model on trust, as in protocol 1. It serves replays, and is not sent.</summary>
        public bool Trusted;

        public void Transfer(Wire wire, int linkCount)
        {
            ForceScaleThousandths = wire.Ranged(ForceScaleThousandths, 300, 3000);
            FrictionMicronewtonSecondsPerMetre = wire.Ranged(FrictionMicronewtonSecondsPerMetre, 0, 2_000_000);
            RangeNoiseMicrometres = wire.Ranged(RangeNoiseMicrometres, 0, 20_000);
            for (int link = 0; link < linkCount; link++)
            {
                PushMicrometresPerSecond2[link] = wire.Ranged(PushMicrometresPerSecond2[link], -10_000, 10_000);
            }
        }
    }
}

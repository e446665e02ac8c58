namespace Firmware.Tests.Core
{
    /// <summary>Repeatable integer noise (the Lehmer generator with multiplier 48,271).</summary>
    internal sealed class Noise
    {
        private long _state = 20_240_607;

        /// <summary>Evenly spread over ±<paramref name="size"/>.</summary>
        public int Next(int size)
        {
            _state = _state * 48_271 % int.MaxValue;
            return (int)(_state % (2 * size + 1)) - size;
        }
    }
}

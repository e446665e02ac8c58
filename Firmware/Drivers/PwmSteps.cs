using Firmware.Core.Settings;

// The namespace is that of version 0.1.0. The class is with the drivers, because the core knows no PWM.
namespace Firmware.Core.Output
{
    /// <summary>The steps of the ESP32's PWM. Its driver cuts a duty down twice: to a ten-thousandth, then to a timer count.</summary>
    public static class PwmSteps
    {
        private const int TimerHertz = 80_000_000;

        /// <summary>
        /// Half of the most that those cuts take from the current. Added to a command it makes them round, and kept clear of the
        /// limit it keeps the rounded current within it.
        /// </summary>
        public static int RoundingMicroamps(UnitSettings settings)
        {
            int counts = 2;
            while (2 * counts < TimerHertz / settings.PwmHertz)
            {
                counts *= 2;
            }

            return settings.FullScaleMicroamps / counts + settings.FullScaleMicroamps / 10_000 + 1;
        }
    }
}

namespace Firmware.Core.Safety
{
    /// <summary>
    /// Keeps the heat on the flash at or above the coil's, since a restart forgets all else. A write stops the loop, so none can be
    /// made in flight: before a run the flash gets the most that the run could reach, and afterwards it follows the cooling.
    /// </summary>
    public sealed class HeatMemory
    {
        public const int Nothing = -1;

        /// <summary>The percentage that waits to be written, or <see cref="Nothing"/>.</summary>
        public int Pending = Nothing;

        /// <summary>Whether the last write failed, and left too little heat on the flash.</summary>
        public bool Failed;

        // A few writes follow a whole cooling, which spares the flash.
        private const int StepPercent = 10;

        // Time for the ground to repeat its order to arm, and to hear why a unit has stopped.
        private const int RestPeriods = 30;
        private const int RetryPeriods = 6000;

        // Until it is told what the flash holds, the unit is taken to have none, and asks for no write.
        private int _stored = int.MaxValue;
        private int _restingPeriods;

        /// <summary>Takes what the flash holds, at the start and after each write.</summary>
        public void Stored(int percent)
        {
            Failed = percent < Pending;
            _restingPeriods = Pending == Nothing || percent == Pending ? 0 : -RetryPeriods;
            _stored = percent;
            Pending = Nothing;
        }

        /// <summary>Whether the flash covers a run that may reach this heat. If not, it asks for the write.</summary>
        public bool Covers(int percent)
        {
            _restingPeriods = 0;
            Pending = _stored >= percent ? Nothing : percent;
            return Pending == Nothing;
        }

        /// <summary>Call it once a period while the unit is neither armed nor running.</summary>
        public void Cool(int percent)
        {
            // The coil's percentage is rounded down, so one more is sure to cover it.
            if (++_restingPeriods > RestPeriods && _stored <= 100 && (_stored > percent + StepPercent || (percent == 0 && _stored > 1)))
            {
                Pending = percent + 1;
            }
        }
    }
}

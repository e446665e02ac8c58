namespace Firmware.Core.Sensing
{
    /// <summary>What a sensor's driver found when it was asked for a range.</summary>
    public enum RangeStatus
    {
        /// <summary>A new range that the sensor vouches for.</summary>
        Valid,

        /// <summary>A new measurement that found no usable target.</summary>
        NoTarget,

        /// <summary>An answer that no working sensor gives.</summary>
        Garbled,

        /// <summary>No new measurement yet.</summary>
        NotReady,

        NotAnswering,

        /// <summary>The bus timed out, which held the loop up.</summary>
        BusStuck,
    }
}

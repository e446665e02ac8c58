namespace Firmware.Core.Sensing
{
    /// <summary>How an I2C transfer ended.</summary>
    public enum BusResult
    {
        Done,

        /// <summary>Nothing answered. The buffer still holds the transfer before.</summary>
        NotAcknowledged,

        TimedOut,
    }
}

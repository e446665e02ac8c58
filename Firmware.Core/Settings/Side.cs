namespace Firmware.Core.Settings
{
    /// <summary>Where a sensor faces and a neighbour is; also the index into a unit's arrays of two.</summary>
    public enum Side
    {
        Left = 0,
        Right = 1,
    }
}

namespace Eas.VirtualBoard;

/// <summary>The registers of a VL53L0X's page 0 that the model acts on.</summary>
internal enum SensorRegister
{
    Start = 0x00,
    InterruptSource = 0x0A,
    InterruptClear = 0x0B,
    InterruptStatus = 0x13,
    RangeStatus = 0x14,
    RangeHigh = 0x1E,
    RangeLow = 0x1F,
    Address = 0x8A,
    ModelId = 0xC0,
    Page = 0xFF,
}

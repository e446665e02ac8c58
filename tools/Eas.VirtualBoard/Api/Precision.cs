namespace Iot.Device.Vl53L0X;

public enum Precision
{
    ShortRange = 0,
    LongRange = 1,
}

namespace System.Device.I2c;

public sealed class I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed)
{
    public int BusId => busId;

    public int DeviceAddress => deviceAddress;

    public I2cBusSpeed BusSpeed => busSpeed;
}

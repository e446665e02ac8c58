using System.Device.I2c;
using Eas.VirtualBoard;

namespace Iot.Device.Vl53L0X;

/// <summary>
/// Stands in for the binding with as many transfers and as much time, but writes only the registers that the sensor model
/// acts on. Like the binding, it checks no transfer, and throws when the sensor never finishes a calibration.
/// </summary>
public class Vl53L0X : IDisposable
{
    public const byte DefaultI2cAddress = 0x29;

    private const int SetUpTransfers = 300;
    private const int ProfileTransfers = 70;

    private readonly I2cDevice _device;
    private readonly int _timeoutMilliseconds;

    public Vl53L0X(I2cDevice i2cDevice, int operationTimeoutMilliseconds = 500, bool shouldDispose = true)
    {
        _device = i2cDevice;
        _timeoutMilliseconds = operationTimeoutMilliseconds;
        Spend(SetUpTransfers);
        Write(SensorRegister.InterruptSource, 0x04);
        Calibrate();
        Runtime.Sleep(30);
        Precision = Precision.LongRange;
    }

    public Precision Precision
    {
        get;
        set
        {
            field = value;
            Spend(ProfileTransfers);
        }
    }

    public void StartContinuousMeasurement(int periodMilliseconds = 0) => Write(SensorRegister.Start, 0x02);

    public void Dispose()
    {
        // With shouldDispose false, as the firmware passes it, the binding leaves the device and the sensor alone.
    }

    private void Calibrate()
    {
        Processor processor = Board.Enter(Costs.Call).Processor;
        long deadline = processor.Now + (_timeoutMilliseconds * Nanoseconds.Millisecond);
        Write(SensorRegister.Start, 0x01);
        byte[] status = [0];
        while ((status[0] & 7) == 0)
        {
            status[0] = (byte)SensorRegister.InterruptStatus;
            _device.WriteRead(new[] { status[0] }, status);
            if (processor.Now > deadline)
            {
                throw new IOException();
            }
        }

        Write(SensorRegister.InterruptClear, 0x01);
    }

    private void Spend(int transfers)
    {
        for (int count = 0; count < transfers; count++)
        {
            Write(SensorRegister.Page, 0);
        }
    }

    private void Write(SensorRegister register, byte value) => _device.Write(new[] { (byte)register, value });
}

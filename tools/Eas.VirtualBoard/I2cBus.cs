using System.Device.I2c;
using nanoFramework.Hardware.Esp32;

namespace Eas.VirtualBoard;

/// <summary>The wires between the ESP32 and the sensors. They are open drain: where two sensors answer, a zero wins.</summary>
public sealed class I2cBus(Board board)
{
    private const long Timeout = Nanoseconds.Second;
    private const int ClocksPerByte = 9;

    /// <summary>Something holds a wire low, so each transfer runs into the driver's timeout.</summary>
    public bool Stuck { get; set; }

    /// <summary>The driver throws, as it does when it cannot get native memory.</summary>
    public bool Throws { get; set; }

    internal I2cTransferStatus Transfer(I2cConnectionSettings settings, byte[] write, byte[] read)
    {
        Processor processor = board.Processor;
        if (Throws)
        {
            throw new InsufficientMemoryException();
        }

        if (Stuck)
        {
            processor.WaitUntil(processor.Now + Timeout);
            return I2cTransferStatus.ClockStretchTimeout;
        }

        bool wired = settings.BusId == 1 && board.Routes(DeviceFunction.I2C1_DATA, board.Wiring.SdaPin)
            && board.Routes(DeviceFunction.I2C1_CLOCK, board.Wiring.SclPin);
        bool answered = false;
        for (int index = 0; wired && index < board.AllSensors.Count; index++)
        {
            VirtualSensor sensor = board.AllSensors[index];
            if (sensor.Answers(processor.Now, settings.DeviceAddress))
            {
                if (!answered)
                {
                    Array.Fill(read, (byte)0xFF);
                }

                answered = true;
                sensor.Transfer(processor.Now, write, read);
            }
        }

        int bytes = !answered ? 1 : 1 + write.Length + (read.Length > 0 ? 1 + read.Length : 0);
        int hertz = settings.BusSpeed == I2cBusSpeed.FastMode ? 400_000 : 100_000;
        processor.WaitUntil(processor.Now + (bytes * ClocksPerByte * Nanoseconds.Second / hertz));
        return answered ? I2cTransferStatus.FullTransfer : I2cTransferStatus.SlaveAddressNotAcknowledged;
    }
}

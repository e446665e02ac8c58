using Eas.VirtualBoard;
using nanoFramework.Hardware.Esp32;

namespace System.IO.Ports;

public sealed class SerialPort(
    string portName, int baudRate = 9600, Parity parity = Parity.None, int dataBits = 8, StopBits stopBits = StopBits.One)
{
    public int ReadBufferSize { get; set; } = 256;

    public int ReceivedBytesThreshold
    {
        get => Board.Enter(Costs.Call).Uart.EventThreshold;
        set => Board.Enter(Costs.WrappedCall).Uart.EventThreshold = value;
    }

    public int BytesToRead => Board.Enter(Costs.BytesToRead).Uart.Waiting();

    /// <summary>Throws unless the port's pins are set. A port that is set up unlike the radio opens, and hears nothing.</summary>
    public void Open()
    {
        Board board = Board.Enter(Costs.LockedCall);
        if (portName != "COM3" || !board.PinFunctions.ContainsKey(DeviceFunction.COM3_TX)
            || !board.PinFunctions.ContainsKey(DeviceFunction.COM3_RX))
        {
            throw new ArgumentException(portName);
        }

        if (board.Routes(DeviceFunction.COM3_TX, board.Wiring.RadioTxPin) && board.Routes(DeviceFunction.COM3_RX, board.Wiring.RadioRxPin)
            && (baudRate, parity, dataBits) == (board.Wiring.RadioBaud, Parity.None, 8))
        {
            board.Uart.StopBits = stopBits == StopBits.Two ? 2 : 1;
            board.Uart.Open(ReadBufferSize);
        }
    }

    public int Read(byte[] buffer, int offset, int count) => Board.Enter(Costs.UartCall).Uart.Read(buffer.AsSpan(offset, count));

    public void Write(byte[] buffer, int offset, int count) => Board.Enter(Costs.UartCall).Uart.Write(buffer.AsSpan(offset, count));
}

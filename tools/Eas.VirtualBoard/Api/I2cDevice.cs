using Eas.VirtualBoard;

namespace System.Device.I2c;

/// <summary>A transfer stops the whole interpreter, never throws for a bus error, and then leaves the read buffer as it was.</summary>
public class I2cDevice(I2cConnectionSettings settings)
{
    public static I2cDevice Create(I2cConnectionSettings settings) => new(settings);

    public I2cTransferResult Write(SpanByte buffer) => Transfer(buffer.Bytes, []);

    public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer) => Transfer(writeBuffer.Bytes, readBuffer.Bytes);

    private I2cTransferResult Transfer(byte[] write, byte[] read)
    {
        Board board = Board.Enter(Costs.TransferOverhead);
        board.Processor.Allocate(Costs.TransferGarbageBytes);
        return new I2cTransferResult(board.Bus.Transfer(settings, write, read));
    }
}

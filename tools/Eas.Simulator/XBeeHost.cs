namespace Eas.Simulator;

/// <summary>The other end of a radio's serial line: a unit's UART, or the USB adapter.</summary>
/// <param name="output">Takes bytes, with the time at which the last is in.</param>
internal sealed class XBeeHost(int? baud, Action<long, byte[]> output)
{
    /// <summary>Null for a line that has no rate, and so suits every radio.</summary>
    public int? Baud { get; set; } = baud;

    public Action<long, byte[]> Output => output;
}

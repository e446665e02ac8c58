namespace System;

/// <summary>Its heap copies are part of <see cref="Eas.VirtualBoard.Costs.TransferGarbageBytes"/>.</summary>
public readonly ref struct SpanByte
{
    private SpanByte(byte[] array) => Bytes = array;

    internal byte[] Bytes { get; }

    public static implicit operator SpanByte(byte[] array) => new(array);
}

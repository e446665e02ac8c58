namespace Eas.Ground;

/// <summary>The XBee API frames that read a radio's settings.</summary>
public static class AtFrames
{
    /// <summary>Then: id, two letters.</summary>
    public const byte Local = 0x08;

    /// <summary>Then: id, two letters, status, value.</summary>
    public const byte LocalAnswer = 0x88;

    /// <summary>Then: id, 64-bit address, 16-bit address, options, two letters.</summary>
    public const byte Remote = 0x17;

    /// <summary>Then: id, 64-bit address, 16-bit address, two letters, status, value.</summary>
    public const byte RemoteAnswer = 0x97;

    public const int RemoteQueryLength = 15;

    /// <summary>The 16-bit address that says to use the 64-bit one.</summary>
    public const int NoAddress = 0xFFFE;

    public static ReadOnlySpan<byte> Broadcast64 => [0, 0, 0, 0, 0, 0, 0xFF, 0xFF];

    public static ReadOnlySpan<byte> Unknown64 => [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF];
}

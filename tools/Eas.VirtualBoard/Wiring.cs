namespace Eas.VirtualBoard;

/// <summary>Which of the ESP32's pins the parts are wired to. The firmware learns this only from its settings file.</summary>
public sealed record Wiring
{
    public required int CommandPin { get; init; }

    public required int EnablePin { get; init; }

    public required int HeartbeatPin { get; init; }

    public required int FaultPin { get; init; }

    public required bool FaultActiveHigh { get; init; }

    public required int SdaPin { get; init; }

    public required int SclPin { get; init; }

    public required int RadioTxPin { get; init; }

    public required int RadioRxPin { get; init; }

    public required int RadioBaud { get; init; }
}

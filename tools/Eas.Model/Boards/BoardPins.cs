namespace Eas.Boards;

/// <summary>GPIO numbers. Transmit and receive are as the ESP32 sees them.</summary>
public sealed record BoardPins(
    int Pwm,
    int Enable,
    int Heartbeat,
    int Fault,
    int I2cSda,
    int I2cScl,
    int XshutLeft,
    int XshutRight,
    int RadioTx,
    int RadioRx,
    int? CurrentSensor);

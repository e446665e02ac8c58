namespace Eas.Boards;

/// <summary>The electronics between the ESP32 and the amplifier, sensors and radio. Figures are in SI units.</summary>
public sealed record BoardDescription
{
    /// <summary>The board file's name without its extension.</summary>
    public required string Name { get; init; }

    /// <summary>The runtime image, as nanoff's <c>--target</c> names it.</summary>
    public required string NanoffTarget { get; init; }

    /// <summary>With the unit's overrides applied.</summary>
    public required BoardPins Pins { get; init; }

    public required int PwmFrequencyHertz { get; init; }

    /// <summary>The corner of each of the two equal, buffered poles.</summary>
    public required double FilterCornerHertz { get; init; }

    /// <summary>The command at 100 % duty. 50 % gives 0 V, and 0 % the negative of this.</summary>
    public required double SwingVolts { get; init; }

    /// <summary>How long either edge of the heartbeat keeps the amplifier enabled, if the enable pin is high.</summary>
    public required double EnableTimeoutSeconds { get; init; }

    /// <summary>True if a high level at the ESP32's pin means an amplifier fault.</summary>
    public required bool FaultActiveHigh { get; init; }

    /// <summary>The XBee's AP setting: 1, or 2 for escaped frames.</summary>
    public required int RadioApiMode { get; init; }

    public required int RadioBaud { get; init; }

    /// <summary>Null if the board has no place for one. Each unit says whether it is fitted.</summary>
    public required CurrentSensorDescription? CurrentSensor { get; init; }
}

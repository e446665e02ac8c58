using Firmware.Core.Settings;

namespace Eas.Boards;

/// <summary>One satellite as its file describes it, checked and in SI units.</summary>
public sealed record UnitDescription
{
    public required BoardDescription Board { get; init; }

    public required int Number { get; init; }

    /// <summary>Tells apart the rigs that share a radio channel.</summary>
    public required int Rig { get; init; }

    public required double MassKilograms { get; init; }

    /// <summary>The amplifier's scaling of its command input.</summary>
    public required double AmpsPerVolt { get; init; }

    /// <summary>The amplifier's supply, which bounds the voltage across the coil.</summary>
    public required double SupplyVolts { get; init; }

    public required CoilDescription Coil { get; init; }

    public required UnitLimits Limits { get; init; }

    public required SensorDescription? LeftSensor { get; init; }

    public required SensorDescription? RightSensor { get; init; }

    /// <summary>The board's current sensor, or null if this unit has none fitted.</summary>
    public required CurrentSensorDescription? CurrentSensor { get; init; }

    /// <summary>The coil current at 100 % duty.</summary>
    public double FullScaleAmps => Board.SwingVolts * AmpsPerVolt;

    /// <summary>What the firmware needs of this. <see cref="FlashFile.Encode"/> gives the settings file.</summary>
    public UnitSettings ToSettings() => SettingsMapper.Map(this);
}

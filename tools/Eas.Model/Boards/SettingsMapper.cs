using Firmware.Core.Radio;
using Firmware.Core.Settings;

namespace Eas.Boards;

/// <summary>Converts a description in SI units to the firmware's integers.</summary>
internal static class SettingsMapper
{
    public static UnitSettings Map(UnitDescription unit)
    {
        BoardDescription board = unit.Board;
        BoardPins pins = board.Pins;
        var settings = new UnitSettings
        {
            Unit = unit.Number,
            Rig = unit.Rig,
            CommandPin = pins.Pwm,
            HeartbeatPin = pins.Heartbeat,
            EnablePin = pins.Enable,
            FaultPin = pins.Fault,
            FaultActiveHigh = board.FaultActiveHigh,
            SdaPin = pins.I2cSda,
            SclPin = pins.I2cScl,
            RadioTxPin = pins.RadioTx,
            RadioRxPin = pins.RadioRx,
            RadioMode = (ApiMode)board.RadioApiMode,
            RadioBaud = board.RadioBaud,
            CurrentSensePin = (unit.CurrentSensor is null ? null : pins.CurrentSensor) ?? UnitSettings.NoPin,
            PwmHertz = board.PwmFrequencyHertz,
            FilterPoleHertz = Whole(board.FilterCornerHertz),
            FullScaleMicroamps = Millionths(unit.FullScaleAmps),
            CurrentLimitMicroamps = Millionths(unit.Limits.CurrentAmps),
            MinimumGapMicrometres = Millionths(unit.Limits.MinimumGapMetres),
            CoilTurns = unit.Coil.Turns,
            CoilRadiusMicrometres = Millionths(unit.Coil.RadiusMetres),
            CoilMilliohms = Thousandths(unit.Coil.ResistanceOhms),
            CoilMicrohenries = Millionths(unit.Coil.InductanceHenries),
            SupplyMillivolts = Thousandths(unit.SupplyVolts),
            MassGrams = Thousandths(unit.MassKilograms),
            ContinuousMilliwatts = Thousandths(unit.Limits.ContinuousPowerWatts),
            HeatBudgetJoules = Whole(unit.Limits.HeatBudgetJoules),
        };
        if (unit.CurrentSensor is { } sensor)
        {
            settings.CurrentSenseMicrovoltsPerAmp = Millionths(sensor.VoltsPerAmp);
            settings.CurrentSenseZeroMicrovolts = Millionths(sensor.ZeroVolts);
        }

        settings.Sensors[(int)Side.Left] = Map(unit.LeftSensor, pins.XshutLeft);
        settings.Sensors[(int)Side.Right] = Map(unit.RightSensor, pins.XshutRight);
        return settings;
    }

    private static SensorSettings Map(SensorDescription? sensor, int xshutPin) => sensor is null
        ? new SensorSettings()
        : new SensorSettings
        {
            ShutdownPin = xshutPin,
            MountingMicrometres = Millionths(sensor.MountingOffsetMetres),
            Calibrated = sensor.Calibration is not null,
            OffsetMicrometres = Millionths(sensor.Calibration?.OffsetMetres ?? 0),
            SlopeMillionths = Millionths(sensor.Calibration?.Slope ?? 1),
        };

    private static int Millionths(double value) => Whole(value * 1e6);

    private static int Thousandths(double value) => Whole(value * 1e3);

    private static int Whole(double value) => checked((int)Math.Round(value));
}

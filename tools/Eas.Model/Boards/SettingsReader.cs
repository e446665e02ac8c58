using Firmware.Core.Settings;

namespace Eas.Boards;

/// <summary>The reverse of <see cref="SettingsMapper"/>: a description that gives exactly a unit's settings.</summary>
public static class SettingsReader
{
    /// <param name="assumed">Gives what a unit does not store: the runtime's target, the swing, the enable timer and unused pins.</param>
    public static UnitDescription Describe(UnitSettings settings, UnitDescription assumed)
    {
        BoardDescription board = assumed.Board;
        CurrentSensorDescription? sensor = settings.CurrentSensePin == UnitSettings.NoPin
            ? null
            : new(settings.CurrentSenseMicrovoltsPerAmp / 1e6, settings.CurrentSenseZeroMicrovolts / 1e6);

        // A unit stores only the product of swing and gain. The swing gives way where the gain would leave its range.
        // The gain is rounded up, so that a limit at full scale still fits.
        double fullScaleA = settings.FullScaleMicroamps / 1e6;
        double swingV = Math.Clamp(board.SwingVolts, fullScaleA / 2, fullScaleA / 0.05);
        double gain = Math.Round(fullScaleA / swingV, 10);
        gain = gain * swingV < settings.CurrentLimitMicroamps / 1e6 ? Math.Round(gain + 1e-10, 10) : gain;
        return new UnitDescription
        {
            Board = board with
            {
                Pins = Pins(settings, board.Pins),
                PwmFrequencyHertz = settings.PwmHertz,

                // Only the simulator's ideal board has no filter.
                FilterCornerHertz = settings.FilterPoleHertz == 0 || settings.FilterPoleHertz == Math.Round(board.FilterCornerHertz)
                    ? board.FilterCornerHertz
                    : settings.FilterPoleHertz,
                SwingVolts = swingV,
                FaultActiveHigh = settings.FaultActiveHigh,
                RadioApiMode = (int)settings.RadioMode,
                RadioBaud = settings.RadioBaud,
                CurrentSensor = sensor ?? board.CurrentSensor,
            },
            Number = settings.Unit,
            Rig = settings.Rig,
            MassKilograms = settings.MassGrams / 1e3,
            AmpsPerVolt = gain,
            SupplyVolts = settings.SupplyMillivolts / 1e3,
            Coil = new(
                settings.CoilTurns, settings.CoilRadiusMicrometres / 1e6, settings.CoilMilliohms / 1e3, settings.CoilMicrohenries / 1e6),
            Limits = new(
                settings.CurrentLimitMicroamps / 1e6, settings.MinimumGapMicrometres / 1e6, settings.ContinuousMilliwatts / 1e3,
                settings.HeatBudgetJoules),
            LeftSensor = Describe(settings.Sensors[(int)Side.Left]),
            RightSensor = Describe(settings.Sensors[(int)Side.Right]),
            CurrentSensor = sensor,
        };
    }

    private static SensorDescription? Describe(SensorSettings sensor) => sensor.ShutdownPin == UnitSettings.NoPin ? null : new(
        sensor.MountingMicrometres / 1e6, sensor.Calibrated ? new(sensor.OffsetMicrometres / 1e6, sensor.SlopeMillionths / 1e6) : null);

    // An assumed pin must not clash with one that the unit uses.
    private static BoardPins Pins(UnitSettings unit, BoardPins assumed)
    {
        (int left, int right) = (unit.Sensors[(int)Side.Left].ShutdownPin, unit.Sensors[(int)Side.Right].ShutdownPin);
        HashSet<int> taken =
        [
            unit.CommandPin, unit.EnablePin, unit.HeartbeatPin, unit.FaultPin, unit.SdaPin, unit.SclPin, unit.RadioTxPin, unit.RadioRxPin,
            unit.CurrentSensePin, left, right,
        ];
        int Shutdown(int stored, int usual) => stored != UnitSettings.NoPin
            ? stored
            : Enumerable.Range(0, Esp32Pins.Highest + 1).Where(pin => Esp32Pins.Suits(pin, PinUse.Output)).Prepend(usual).First(taken.Add);

        return new BoardPins(
            unit.CommandPin, unit.EnablePin, unit.HeartbeatPin, unit.FaultPin, unit.SdaPin, unit.SclPin,
            Shutdown(left, assumed.XshutLeft), Shutdown(right, assumed.XshutRight), unit.RadioTxPin, unit.RadioRxPin,
            unit.CurrentSensePin != UnitSettings.NoPin ? unit.CurrentSensePin
                : assumed.CurrentSensor is { } spare && taken.Add(spare) ? spare
                : null);
    }
}

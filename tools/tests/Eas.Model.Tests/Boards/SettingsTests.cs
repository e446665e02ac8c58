using System.Text.RegularExpressions;
using Eas.Boards;
using Firmware.Core.Radio;
using Firmware.Core.Settings;

namespace Eas.Model.Tests.Boards;

public sealed class SettingsTests : IDisposable
{
    private readonly BoardsFolder folder = new();

    [Fact]
    public void TheBoardsFiguresReachTheFirmware()
    {
        UnitSettings got = AsTheFirmwareReads(UnitCatalog.BuiltIn(2));
        Assert.Equal((25, 26, 27), (got.CommandPin, got.EnablePin, got.HeartbeatPin));
        Assert.Equal((35, true), (got.FaultPin, got.FaultActiveHigh));
        Assert.Equal((21, 22, 32, 33), (got.SdaPin, got.SclPin, got.RadioTxPin, got.RadioRxPin));
        Assert.Equal((18, 19), (got.Sensors[0].ShutdownPin, got.Sensors[1].ShutdownPin));
        Assert.Equal((ApiMode.Escaped, 115_200, 19_000, 504), (got.RadioMode, got.RadioBaud, got.PwmHertz, got.FilterPoleHertz));
        Assert.Equal((2, 2_475_000), (got.Unit, got.FullScaleMicroamps));
    }

    // The firmware's defaults are the shipped values, so only other values show that a figure is carried over.
    [Fact]
    public void AUnitsOwnFiguresReachTheFirmware()
    {
        UnitDescription shipped = UnitCatalog.BuiltIn(1);
        UnitSettings got = AsTheFirmwareReads(shipped with
        {
            Board = shipped.Board with { RadioApiMode = 1, RadioBaud = 57_600, PwmFrequencyHertz = 15_000 },
            Rig = 77,
            SupplyVolts = 48,
            MassKilograms = 4.1,
            Coil = new CoilDescription(400, 0.12, 14.5, 0.05),
            Limits = new UnitLimits(2.01, 0.29, 12.5, 6000),
            RightSensor = new SensorDescription(0.19, new SensorCalibration(-0.08, 1.02)),
            CurrentSensor = shipped.Board.CurrentSensor,
        });
        Assert.Equal((1, 57_600, 15_000, 34), ((int)got.RadioMode, got.RadioBaud, got.PwmHertz, got.CurrentSensePin));
        Assert.Equal((77, 4100), (got.Rig, got.MassGrams));
        Assert.Equal((400, 120_000, 14_500), (got.CoilTurns, got.CoilRadiusMicrometres, got.CoilMilliohms));
        Assert.Equal((50_000, 48_000), (got.CoilMicrohenries, got.SupplyMillivolts));
        Assert.Equal((2_010_000, 290_000), (got.CurrentLimitMicroamps, got.MinimumGapMicrometres));
        Assert.Equal((12_500, 6000), (got.ContinuousMilliwatts, got.HeatBudgetJoules));
        SensorSettings right = got.Sensors[(int)Side.Right];
        Assert.Equal((190_000, -80_000, 1_020_000), (right.MountingMicrometres, right.OffsetMicrometres, right.SlopeMillionths));
        Assert.Equal((false, true), (got.Sensors[(int)Side.Left].Calibrated, right.Calibrated));
    }

    [Fact]
    public void WhatIsNotFittedHasNoPin()
    {
        UnitSettings got = AsTheFirmwareReads(UnitCatalog.BuiltIn(3));
        Assert.Equal(UnitSettings.NoPin, got.Sensors[(int)Side.Right].ShutdownPin);
        Assert.Equal(UnitSettings.NoPin, got.CurrentSensePin);
    }

    /// <summary>Takes each range from the message that a user sees, and tries both its ends.</summary>
    [Theory]
    [InlineData(BoardsFolder.Board, "pwm_frequency_hz", "filter_corner_hz", "swing_v", "api_mode", "baud")]
    [InlineData(BoardsFolder.Unit, "unit", "rig", "mass_kg", "amps_per_volt", "turns", "radius_m", "resistance_ohm")]
    [InlineData(BoardsFolder.Unit, "supply_v", "inductance_h")]
    [InlineData(BoardsFolder.Unit, "current_a", "minimum_gap_m", "continuous_power_w", "heat_budget_j", "mounting_offset_m")]
    [InlineData(BoardsFolder.Unit, "calibration.offset_m", "calibration.slope")]
    public void TheFirmwareAcceptsWhateverLoads(string file, params string[] keys)
    {
        // Room for the current limit to stay within full scale at either end of each range.
        folder.ReplaceLine(BoardsFolder.Unit, "amps_per_volt", "amps_per_volt = 2");
        folder.ReplaceLine(BoardsFolder.Unit, "current_a", "current_a = 0.1");
        folder.Append("calibration.offset_m = 0", "calibration.slope = 1");
        Assert.All(keys, key =>
        {
            folder.ReplaceLine(file, $"{key} =", $"{key} = -1000");
            Match range = Regex.Match(folder.Refusal(), @"from (-?[\d.]+) to ([\d.]+)");
            foreach (string end in new[] { range.Groups[1].Value, range.Groups[2].Value })
            {
                folder.ReplaceLine(file, $"{key} =", $"{key} = {end}");
                Assert.NotNull(UnitSettings.Decode(folder.Load().ToSettings().Encode()));
            }
        });
    }

    public void Dispose() => folder.Dispose();

    private static UnitSettings AsTheFirmwareReads(UnitDescription unit) =>
        Assert.IsType<UnitSettings>(UnitSettings.Decode(unit.ToSettings().Encode()));
}

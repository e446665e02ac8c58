using Eas.Boards;
using Eas.Experiments;
using Eas.VirtualBoard;
using Firmware.Core.Settings;

namespace Eas.Simulator;

/// <summary>Builds an experiment's virtual units from their descriptions.</summary>
public static class UnitFactory
{
    // A VL53L0X's period is not exactly its 33 ms budget.
    private const double ReadingS = 0.033;
    private const double ReadingTolerance = 0.02;

    // An estimate for an ESP32 with a capacitor at the pin and its own radio off: 5 mV.
    private const double AdcNoiseCounts = 6;

    private static readonly SensorCalibration Exact = new(0, 1);

    /// <summary>The experiment's units, left to right, calibrated. A sensor is added where a link needs one.</summary>
    public static IReadOnlyList<UnitDescription> Describe(Experiment experiment) =>
    [
        .. experiment.AllUnits().Select((unit, place) =>
        {
            SensorDescription? Fitted(SensorDescription? own, bool needed) => own is null && !needed
                ? null
                : (own ?? unit.LeftSensor ?? unit.RightSensor)! with { Calibration = own?.Calibration ?? Exact };

            return unit with
            {
                LeftSensor = Fitted(unit.LeftSensor, place > 0),
                RightSensor = Fitted(unit.RightSensor, place < experiment.Links.Count),
            };
        }),
    ];

    /// <param name="unit">As it is flashed.</param>
    /// <param name="described">As the experiment has it. Its calibrations are right: a sensor errs by what they correct.</param>
    internal static VirtualUnit Build(Rig rig, UnitDescription unit, UnitDescription described, int place, long seed)
    {
        SensorDescription? Erring(SensorDescription? sensor, SensorDescription? truth) =>
            sensor is null ? null : sensor with { Calibration = truth?.Calibration };

        Plant plant = rig.Plant;
        unit = AsFitted(unit, plant);
        var noise = new Noise(seed, $"unit {unit.Number}");
        BoardPins pins = unit.Board.Pins;
        var wiring = new Wiring
        {
            CommandPin = pins.Pwm,
            EnablePin = pins.Enable,
            HeartbeatPin = pins.Heartbeat,
            FaultPin = pins.Fault,
            FaultActiveHigh = unit.Board.FaultActiveHigh,
            SdaPin = pins.I2cSda,
            SclPin = pins.I2cScl,
            RadioTxPin = pins.RadioTx,
            RadioRxPin = pins.RadioRx,
            RadioBaud = unit.Board.RadioBaud,
        };
        var amplifier = new Amplifier(new AmplifierDesign
        {
            FullScaleAmps = unit.FullScaleAmps,
            FilterCornerHertz = plant.AnalogOutput ? unit.Board.FilterCornerHertz : null,
            SupplyVolts = plant.AnalogOutput ? unit.SupplyVolts : null,
            CoilOhms = CoilWarmth.Ohms(unit.Coil, plant.CoilWarmingK),
            CoilHenries = unit.Coil.InductanceHenries,
            EnableTimeoutSeconds = unit.Board.EnableTimeoutSeconds,
            Defects = plant.Amplifier,
        });
        double clockPpm = plant.ClockPpm * (!plant.ClocksAtExtremes ? noise.Uniform(-1, 1) : place % 2 == 0 ? 1 : -1);
        SensorDescription? left = Erring(unit.LeftSensor, described.LeftSensor);
        SensorDescription? right = Erring(unit.RightSensor, described.RightSensor);
        VirtualSensor[] sensors =
        [
            .. Sensor(rig, left, pins.XshutLeft, place - 1, -1, seed, $"left sensor {unit.Number}"),
            .. Sensor(rig, right, pins.XshutRight, place, 1, seed, $"right sensor {unit.Number}"),
        ];

        // A board without the filter is flashed as one.
        UnitSettings settings = unit.ToSettings();
        settings.FilterPoleHertz = plant.AnalogOutput ? settings.FilterPoleHertz : 0;
        var board = new Board(wiring, new Processor(plant.CpuScale, clockPpm), amplifier, sensors)
        {
            CurrentSensor = CurrentSensor(unit, plant, new Noise(seed, $"current sensor {unit.Number}")),
        };
        return new VirtualUnit(unit, settings, board, rig.Ether, Nanoseconds.FromSeconds(noise.Uniform(0, 0.1)));
    }

    private static UnitDescription AsFitted(UnitDescription unit, Plant plant)
    {
        SensorDescription? Flashed(SensorDescription? sensor) =>
            sensor is not null && plant.Uncalibrated ? sensor with { Calibration = null } : sensor;

        return unit with
        {
            LeftSensor = Flashed(unit.LeftSensor),
            RightSensor = Flashed(unit.RightSensor),
            CurrentSensor = plant.CurrentSensor ? unit.Board.CurrentSensor : unit.CurrentSensor,
        };
    }

    private static CurrentSensor? CurrentSensor(UnitDescription unit, Plant plant, Noise noise) =>
        unit is { CurrentSensor: { } sensor, Board.Pins.CurrentSensor: { } pin }
            ? new(pin, sensor.VoltsPerAmp, sensor.ZeroVolts, plant.AdcGainError, () => noise.Gaussian(AdcNoiseCounts))
            : null;

    private static VirtualSensor[] Sensor(Rig rig, SensorDescription? sensor, int shutdownPin, int link, int facing, long seed, string name)
    {
        var noise = new Noise(seed, name);
        var view = new SensorView(new Noise(seed, $"view of {name}"));
        var drift = new RangeDrift(rig.Plant.RangeDrift, new Noise(seed, $"drift of {name}"));
        VirtualSensor? built = null;

        double? Measure(long time)
        {
            if (link < 0 || link >= rig.Track.PositionsM.Length - 1)
            {
                return null;
            }

            double timeS = Nanoseconds.ToSeconds(time);
            double distance = view.Seen(
                built!.Faults, timeS, rig.Track.GapM(link, Nanoseconds.ToSeconds(time - rig.Now)) - sensor.MountingOffsetMetres);
            double bias = rig.Plant.RangeBiasM(distance) + (facing * rig.Plant.CalibrationMismatchM / 2) + drift.At(timeS);
            (double offsetM, double slope) = sensor.Calibration ?? Exact;
            return (distance + bias + noise.Gaussian(rig.Plant.RangeDeviationM(distance)) - offsetM) / slope;
        }

        double readingS = ReadingS * (1 + noise.Uniform(-ReadingTolerance, ReadingTolerance));
        return sensor is null ? [] : [built = new RangeSensor(shutdownPin, Nanoseconds.FromSeconds(readingS), Measure)];
    }
}

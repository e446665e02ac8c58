using Eas.Experiments;
using Eas.Files;
using Eas.VirtualBoard;

namespace Eas.Simulator;

/// <summary>The world that the units fly in, in SI units. The firmware is told only the experiment's model.</summary>
public sealed record Plant
{
    public const string IdealName = "ideal";
    public const string BenchName = "bench";

    /// <summary>Whether coils act as the loops that they are, or as dipoles.</summary>
    public required bool NearField { get; init; }

    /// <summary>Multiplies every magnetic force.</summary>
    public double ForceScale { get; init; } = 1;

    public required double FrictionNsPerM { get; init; }

    /// <summary>Acts as well as <see cref="FrictionNsPerM"/>.</summary>
    public NonlinearFriction NonlinearFriction { get; init; } = new();

    /// <summary>The deviation of a force on each unit that is drawn anew every 0.1 s.</summary>
    public double AirForceN { get; init; }

    /// <summary>Each unit feels a constant force within ± this.</summary>
    public double TiltForceN { get; init; }

    /// <summary>By link, the steady acceleration of the gap. If given, it stands in for <see cref="TiltForceN"/>.</summary>
    public IReadOnlyList<double>? TiltMPerS2 { get; init; }

    /// <summary>The deviation of one reading is this, plus <see cref="RangeNoisePerM2"/> × the sensor's distance squared.</summary>
    public required double RangeNoiseM { get; init; }

    public double RangeNoisePerM2 { get; init; }

    /// <summary>How much longer each link looks from its left end than from its right, the truth lying in the middle.</summary>
    public double CalibrationMismatchM { get; init; }

    /// <summary>Every sensor reads this much too long.</summary>
    public double RangeOffsetM { get; init; }

    /// <summary>Every sensor reads this much per true distance.</summary>
    public double RangeSlope { get; init; } = 1;

    /// <summary>Multiplies the bias of a real sensor, <see cref="RealBiasM"/>.</summary>
    public double RangeBend { get; init; }

    /// <summary>Multiplies the wander of a real sensor, <see cref="Simulator.RangeDrift"/>.</summary>
    public double RangeDrift { get; init; }

    /// <summary>Whether the units' files hold no calibration, as when they are first flashed.</summary>
    public bool Uncalibrated { get; init; }

    public AmplifierDefects Amplifier { get; init; } = new();

    /// <summary>Whether every unit has its board's optional current sensor.</summary>
    public bool CurrentSensor { get; init; }

    /// <summary>The share by which every ADC reads too much.</summary>
    public double AdcGainError { get; init; }

    /// <summary>Each crystal is off by up to this.</summary>
    public double ClockPpm { get; init; }

    /// <summary>The worst case: neighbours' crystals are off by all of <see cref="ClockPpm"/>, in opposite directions.</summary>
    public bool ClocksAtExtremes { get; init; }

    /// <summary>The chance that one receiver misses one transmission.</summary>
    public double RadioLoss { get; init; }

    public required double ShortestRadioDelayS { get; init; }

    public required double LongestRadioDelayS { get; init; }

    /// <summary>Whether the board's filter and the amplifier's voltage limit act on the PWM steps.</summary>
    public required bool AnalogOutput { get; init; }

    /// <summary>How much warmer the coils are than their files take them to be. It raises their resistance.</summary>
    public double CoilWarmingK { get; init; }

    /// <summary>Multiplies every cost of the processor.</summary>
    public double CpuScale { get; init; } = 1;

    /// <summary>Our best knowledge of the lab's air track.</summary>
    public static Plant Bench { get; } = new()
    {
        NearField = true,
        FrictionNsPerM = 0.08,
        AirForceN = 0.3e-3,
        TiltForceN = 0.03e-3,
        RangeNoiseM = 1.3e-3,
        RangeNoisePerM2 = PlantModel.RangeNoisePerM2,
        ClockPpm = 40,
        RadioLoss = 0.02,
        ShortestRadioDelayS = 0.9e-3,
        LongestRadioDelayS = 9.7e-3,
        AnalogOutput = true,
    };

    /// <summary>The paper's own simulation of an experiment.</summary>
    public static Plant Ideal(Experiment experiment)
    {
        // A window holds two whole readings and two that share the last third, so its average has 8/27 of one reading's
        // variance. Rounding to millimetres adds 1/12 mm². A sensor quieter than 0.8 mm would repeat itself like a frozen one.
        double variance = (experiment.Filter.MeasurementVarianceM2 * 27 / 8) - (1e-6 / 12);
        return new Plant
        {
            NearField = false,
            FrictionNsPerM = experiment.Units.Count == 2 ? 0 : 0.08,
            RangeNoiseM = Math.Sqrt(Math.Max(variance, 0.8e-3 * 0.8e-3)),
            ShortestRadioDelayS = 0.9e-3,
            LongestRadioDelayS = 0.9e-3,
            AnalogOutput = false,
        };
    }

    /// <summary>That plant, with what the experiment's model knows in place of its own values.</summary>
    public static Plant Named(string name, Experiment experiment) => name switch
    {
        BenchName => Bench.With(experiment.Model),
        IdealName => Ideal(experiment).With(experiment.Model),
        _ => throw new InputException($"--plant: must be {IdealName} or {BenchName}, not \"{name}\"."),
    };

    /// <summary>A smooth step on a ramp, fitted to one real VL53L0X's mean errors from 0.05 to 0.8 m.</summary>
    public static double RealBiasM(double distanceM) => 16.1e-3 + (7.3e-3 * distanceM) + (2.8e-3 * Math.Tanh((distanceM - 0.3) / 0.06));

    /// <summary>What a sensor reads too much, on average, at a distance from it.</summary>
    public double RangeBiasM(double distanceM) =>
        RangeOffsetM + ((RangeSlope - 1) * distanceM) + (RangeBend == 0 ? 0 : RangeBend * RealBiasM(distanceM));

    /// <summary>The deviation of one reading at a distance from the sensor.</summary>
    public double RangeDeviationM(double distanceM) => RangeNoiseM + (RangeNoisePerM2 * distanceM * distanceM);

    // A model's scale is that of the loop force, and its noise grows with distance, whichever plant it is put into.
    private Plant With(PlantModel? model) => model is null ? this : this with
    {
        NearField = NearField || model.ForceScale is not null,
        ForceScale = model.ForceScale ?? ForceScale,
        FrictionNsPerM = model.FrictionNsPerM ?? FrictionNsPerM,
        NonlinearFriction = NonlinearFriction with { CoulombN = model.DryFrictionN ?? NonlinearFriction.CoulombN },
        TiltMPerS2 = model.TiltMPerS2,
        RangeNoiseM = model.RangeNoiseM ?? RangeNoiseM,
        RangeNoisePerM2 = model.RangeNoiseM is null ? RangeNoisePerM2 : PlantModel.RangeNoisePerM2,
    };
}

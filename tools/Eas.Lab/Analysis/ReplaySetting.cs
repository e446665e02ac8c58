using Eas.Experiments;
using Eas.Files;

namespace Eas.Analysis;

/// <summary>A setting that a replay can change. The averaging is not one: the log holds only the averages.</summary>
public sealed record ReplaySetting(
    string Name, string Meaning, NumberRange Range, Func<Experiment, double> Of, Func<Experiment, double, Experiment> With)
{
    public static IReadOnlyList<ReplaySetting> All { get; } =
    [
        new("measurement-variance", "The filter's V", ExperimentLimits.MeasurementVarianceM2, run => run.Filter.MeasurementVarianceM2,
            (run, value) => run with { Filter = run.Filter with { MeasurementVarianceM2 = value } }),
        new("disturbance-variance", "The filter's w", ExperimentLimits.DisturbanceVariance, run => run.Filter.DisturbanceVariance,
            (run, value) => run with { Filter = run.Filter with { DisturbanceVariance = value } }),
        new("alpha", "The spring", ExperimentLimits.Alpha, run => run.Gains.Alpha,
            (run, value) => run with { Gains = run.Gains with { Alpha = value } }),
        new("beta", "The damper", ExperimentLimits.Beta, run => run.Gains.Beta,
            (run, value) => run with { Gains = run.Gains with { Beta = value } }),
        new("rho", "The integrator", ExperimentLimits.Rho, run => run.Gains.Rho,
            (run, value) => run with { Gains = run.Gains with { Rho = value } }),
    ];

    public double Parse(string text) => Range.Parse($"--{Name}", text);
}

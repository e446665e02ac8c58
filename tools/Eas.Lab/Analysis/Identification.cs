using Eas.Analysis.Fitting;
using Eas.Experiments;
using Eas.Runs;
using MathNet.Numerics.Distributions;

namespace Eas.Analysis;

/// <summary>What a run's telemetry says about its track and sensors. Neither the truth nor a simulation's settings are used.</summary>
public sealed class Identification
{
    public const string TooLittleMotion = "too little motion to tell";
    public const string TooShort = "too short a flight to tell";
    public const string Misfit = "the model does not explain this run";

    private const int BlockRanges = 20;
    private const double MostDrift = 2.5;
    private const double MostWildShare = 0.05;

    // An average has from 5/18 to 6/18 of a reading's variance, by where the readings fall in its window. No row says where.
    private const double WindowDoubt = 0.045;

    // The filter only approximates a glider that sticks and slips. With this factor, the margins hold in the benchmark "identify".
    private const double StickingDoubt = 2;

    // What is called known must be within 5 % and 20 %, and the truth lies beyond a 95 % margin now and then. The floors of friction
    // and tilt are forces below the bench plant's gusts of 0.3 mN.
    private static readonly Standard ScaleStandard =
        new(ExperimentLimits.ForceScale, LikelihoodFit.Default(LikelihoodFit.Scale), 0.04, 0, TooLittleMotion);
    private static readonly Standard FrictionStandard =
        new(ExperimentLimits.FrictionNsPerM, LikelihoodFit.Default(LikelihoodFit.Friction), 0.15, 0.005, TooLittleMotion);
    private static readonly Standard DryStandard = new(ExperimentLimits.DryFrictionN, 0, 0.15, 0.1e-3, TooLittleMotion);
    private static readonly Standard TiltStandard = new(ExperimentLimits.TiltMPerS2, 0, 0.2, 15e-6, TooShort);
    private static readonly Standard NoiseStandard =
        new(ExperimentLimits.RangeNoiseM, LikelihoodFit.Default(LikelihoodFit.Noise), 0.2, 0.1e-3, TooShort);

    /// <param name="unitFiles">To use in place of the run's own record of those units.</param>
    /// <param name="progress">Takes a share from 0 to 1.</param>
    public Identification(RunFolder folder, IEnumerable<string> unitFiles, Action<double>? progress = null)
    {
        RunSummary summary = folder.ReadSummary();
        (Experiment, Source) = (summary.Experiment, summary.Source);
        _ = ExperimentFile.Parse(ExperimentText.Of(Experiment), $"{folder.PathOf(RunFolder.SummaryFile)}, read as an experiment");
        var units = RunUnits.Of(Experiment, unitFiles);
        var log = new MotionLog(folder, Experiment, [.. units.Select(described => described.Unit)]);

        // The number of steps is not known beforehand. About thirty is usual.
        double left = 1;
        var fits = new RivalFits(log, () => progress?.Invoke(1 - (left *= 0.93)));
        LikelihoodFit fit = fits.Best;
        List<Innovation> innovations = fit.Filter.Innovations;
        int wild = innovations.Count(innovation => innovation.Wild);
        (double drift, double driftByChance) = Drift(innovations, log.SlowNoiseFactor);
        Explained = fit.Converged && drift < MostDrift + driftByChance && wild < MostWildShare * innovations.Count;

        Fitted Judge(Func<LikelihoodFit, double> of, double variance, Standard standard)
        {
            // What rests on motion is as uncertain as the gusts are strong, and their strength is itself an estimate.
            (double freedom, double widening) = standard == NoiseStandard ? (innovations.Count, 1)
                : (fit.AirFreedom, fit.Premise.Dry ? StickingDoubt : 1);
            double margin = StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(variance * log.SlowNoiseFactor * Math.Max(1, drift));
            Fitted judged = standard.Judge(of(fit), Math.Max(margin * widening, fits.Disagreement(of)));
            return Explained ? judged : judged with { Doubt = Misfit };
        }

        Fitted Searched(int index, Standard standard) => Judge(any => any.Values[index], fit.Variance(index), standard);

        ForceScale = Searched(LikelihoodFit.Scale, ScaleStandard);
        FrictionNsPerM = Searched(LikelihoodFit.Friction, FrictionStandard);
        DryFrictionN = Searched(LikelihoodFit.Dry, DryStandard);
        TiltMPerS2 = [.. Experiment.Links.Select((_, link) => Judge(any => any.TiltMPerS2(link), fit.TiltVariance(link), TiltStandard))];

        double[] gapsM = [.. Experiment.Links.Select((_, link) => log.RangesM(link).Average())];
        double VarianceAt(double noiseM) => log.Ends.Select((_, end) => log.RangeVarianceM2(end, gapsM[end / 2], noiseM)).Average();
        Fitted noise = Searched(LikelihoodFit.Noise, NoiseStandard);
        double readingM = log.Ends.Select((_, end) => log.Model.ReadingDeviationM(end, gapsM[end / 2], noise.Value)).Average();
        RangeNoiseM = noise with { Margin = double.Hypot(noise.Margin, WindowDoubt * readingM) };
        RangeVarianceM2 = new Fitted(
            VarianceAt(RangeNoiseM.Value),
            VarianceAt(RangeNoiseM.Value + noise.Margin) - VarianceAt(RangeNoiseM.Value),
            ExperimentLimits.MeasurementVarianceM2,
            RangeNoiseM.Doubt);
        Notes =
        [
            Invariant($"Fitted to {innovations.Count} ranges, {wild} of them wild, with gusts of about {fit.AirForceN * 1e3:0.00} mN."),
            $"Mass and coil: {string.Join(", ", units.Select(described => described.Origin))}.",
            .. log.Cut is null ? Array.Empty<string>() : [log.Cut],
        ];
    }

    public Experiment Experiment { get; }

    public RunSource Source { get; }

    /// <summary>Whether what the fit leaves over looks like noise. If not, nothing is known.</summary>
    public bool Explained { get; }

    public Fitted ForceScale { get; }

    public Fitted FrictionNsPerM { get; }

    /// <summary>0 unless the run shows some.</summary>
    public Fitted DryFrictionN { get; }

    public IReadOnlyList<Fitted> TiltMPerS2 { get; }

    public Fitted RangeNoiseM { get; }

    /// <summary>The same noise as the paper's V: the variance of a period's range at this run's gaps.</summary>
    public Fitted RangeVarianceM2 { get; }

    public IReadOnlyList<string> Notes { get; }

    // Errors that keep their sign for seconds show a force or a bias that the model lacks. This is the variance of their sums
    // per that of noise, and three times its scatter.
    private static (double Ratio, double ByChance) Drift(List<Innovation> innovations, double slowNoiseFactor)
    {
        double[] squares =
        [
            .. from end in innovations.Where(innovation => !innovation.Wild).GroupBy(innovation => innovation.End)
               from block in end.Chunk(BlockRanges)
               select Math.Pow(block.Sum(innovation => innovation.Deviations), 2) / block.Length,
        ];
        return (squares.DefaultIfEmpty().Average() / slowNoiseFactor, 3 * Math.Sqrt(2.0 / squares.Length));
    }
}

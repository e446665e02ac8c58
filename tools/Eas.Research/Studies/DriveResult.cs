using Eas.Experiments;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Studies;

/// <summary>One run of a three-unit experiment, judged on the worse of its true gaps.</summary>
/// <param name="SettlingS">From the run's start. Infinite unless the gaps stayed in the band for the last 30 s.</param>
/// <param name="Diverged">Whether units touched, or a gap was ever <see cref="AstrayM"/> from its goal.</param>
/// <param name="MeanErrorM">Over the last 30 s.</param>
/// <param name="PowerW">All three coils, over the last 30 s.</param>
/// <param name="GapsM">Both gaps in every period. Kept for the first seed only.</param>
public sealed record DriveResult(
    double SettlingS, bool Diverged, double OvershootM, double MeanErrorM, double PowerW, IReadOnlyList<double[]> GapsM)
{
    /// <summary>About twice the largest error that the experiments start with.</summary>
    public const double AstrayM = 0.15;

    private const double HoldS = 30;

    public bool Settled => !Diverged && double.IsFinite(SettlingS);

    public static DriveResult Fly(Experiment experiment, Plant plant, Drive drive, long seed)
    {
        var sink = new GapSink(experiment);
        Outcome outcome = drive == Drive.Alternating ? new AveragedRun(experiment, plant, seed).Run(sink) : Outcome.Completed;
        double? directW = drive == Drive.Alternating ? null : new DirectCurrentRun(experiment, plant, drive, seed).Run(sink);
        RunMetrics metrics = sink.Result();
        Score score = Score.Of(experiment, outcome, metrics);
        double settlingS = score.SettlingS + experiment.ControlStartS;
        bool Astray(double gapM, int link) =>
            gapM < Track.ContactGapM + 1e-6 || Math.Abs(gapM - experiment.Links[link].GoalM!.Value) > AstrayM;
        return new DriveResult(
            settlingS <= experiment.DurationS - HoldS ? settlingS : double.PositiveInfinity,
            sink.GapsM.Any(gaps => Astray(gaps[0], 0) || Astray(gaps[1], 1)),
            score.OvershootM,
            score.MeanErrorM,
            directW ?? metrics.Coils.Sum(coil => coil.MeanPowerW),
            seed == 1 ? sink.GapsM : []);
    }

    private sealed class GapSink(Experiment experiment) : MetricsSink(experiment)
    {
        public List<double[]> GapsM { get; } = [];

        public override void AddTruth(double timeS, ReadOnlySpan<double> positionsM)
        {
            base.AddTruth(timeS, positionsM);
            GapsM.Add([positionsM[1] - positionsM[0], positionsM[2] - positionsM[1]]);
        }
    }
}

using Eas.Analysis.Motion;
using Eas.Experiments;
using Eas.Runs;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Eas.SelfTest;

/// <summary>
/// Finds each link's force from a <see cref="Push"/>, by generalised least squares on its ranges. The gap's start, speed and tilt are
/// fitted too, as is every other force that acts on its two units. Friction and the air's gusts are unknown, so the fit is made
/// for several of each, and the results are weighted by how likely they make the ranges.
/// </summary>
internal sealed class ForceFit
{
    private const int LeastRanges = 15;

    // Successive averages share a reading, which makes their mean less certain than their scatter suggests.
    private const double SharedReadings = 1.3;

    // Prior deviations: of the link's own force scale and of any other, and of the gap's first speed.
    private const double AnyScale = 10;
    private const double OtherScale = 1.5;
    private const double FirstRateMS = 0.01;

    // And of each end's offset (m), and the gap's tilt (m/s²). The tilt may change as the current comes on, as when a hand lets go.
    private static readonly double[] DriftPriors = [0.1, 0.1, 0.001, 0.001];

    // Friction per mass in 1/s, and the deviation of a gap's acceleration in each period in m/s². The bench plant has 0.02 and 1.1e-4.
    private static readonly double[] Frictions = [0, 0.02, 0.05, 0.1, 0.17, 0.26, 0.38, 0.53];
    private static readonly double[] Gusts = [1.1e-4, 3e-4, 1e-3, 3e-3];

    // An air track has little friction: each step of this size is taken to be e times less likely.
    private const double LikelyFriction = 0.05;

    private readonly Push push;
    private readonly int periods;
    private readonly ChainModel model;

    // Each with its force by period.
    private readonly (TonePair Pair, double[] PushN)[] pairs;

    private ForceFit(Push push)
    {
        this.push = push;
        Experiment plan = push.Plan;
        periods = PeriodOf(plan.DurationS);
        model = new ChainModel(plan, plan.AllUnits());
        double[][] amplitudesA = [.. Enumerable.Range(0, 2 * model.Links).Select(end => Amplitudes(end / 2, end % 2))];
        double[][] gapsM = EstimatedGapsM();
        double PushN(TonePair pair, int at) =>
            -model.PullNPerA2(pair, pair.DistanceM(gapsM[at])) * amplitudesA[pair.LeftEnd][at] * amplitudesA[pair.RightEnd][at];
        pairs = [.. model.TonePairs.Select(pair => (pair, Enumerable.Range(0, periods).Select(at => PushN(pair, at)).ToArray()))];
    }

    /// <summary>By link: its force per that of two ideal loops, the standard deviation, and the loops' force. Null without data.</summary>
    public static IEnumerable<(double Scale, double Deviation, double IdealN)?> Of(Push push)
    {
        var fit = new ForceFit(push);
        Candidate[]?[] links = [.. push.Plan.Links.Select((_, link) => fit.Candidates(link))];

        // The gliders share one track, so every link's ranges speak for the friction and the gusts.
        double[] logs =
            [.. Enumerable.Range(0, Gusts.Length * Frictions.Length).Select(at =>
                links.Sum(link => link?[at].LogLikelihood ?? 0) - (Frictions[at % Frictions.Length] / LikelyFriction))];
        double[] weights = [.. logs.Select(log => Math.Exp(log - logs.Max()))];
        foreach ((int link, Candidate[]? candidates) in links.Index())
        {
            if (candidates is null)
            {
                yield return null;
                continue;
            }

            double Mean(Func<Candidate, double> value) =>
                candidates.Zip(weights, (each, weight) => value(each) * weight).Sum() / weights.Sum();
            double scale = Mean(each => each.Scale);
            double[] ownN = fit.pairs.First(each => (each.Pair.Left, each.Pair.Right) == (link, link + 1))
                .PushN[PeriodOf(push.Plan.ControlStartS)..PeriodOf(push.Plan.GoalChanges[^1].TimeS)];
            yield return (
                scale, Math.Sqrt(Mean(each => each.Variance + Math.Pow(each.Scale - scale, 2))),
                ownN.Average(Math.Abs));
        }
    }

    // One fit for each gust and friction.
    private Candidate[]? Candidates(int link)
    {
        RangeSeries?[] ends = [Ranges(link, 0), Ranges(link, 1)];
        if (ends.Contains(null))
        {
            return null;
        }

        ILookup<int, (int End, double RangeM, double Variance)> seen = ends.OfType<RangeSeries>()
            .SelectMany((series, end) => series.Points.Select(point => (point, end, noiseM: Math.Max(series.NoiseM, 1e-4))))
            .ToLookup(
                each => PeriodOf(each.point.TimeS),
                each => (each.end, each.point.GapM - push.Plan.Links[link].StartM, SharedReadings * each.noiseM * each.noiseM));

        // The link's own force is the first coefficient. The other forces, the two offsets and the two tilts follow.
        double Lever((TonePair Pair, double[]) each) => model.GapPerNewton(link, each.Pair);
        var acting = pairs.Where(pair => Lever(pair) != 0).OrderByDescending(Lever).ToArray();
        double[] priors = [AnyScale, .. acting.Skip(1).Select(_ => OtherScale), .. DriftPriors];
        int controlStart = PeriodOf(push.Plan.ControlStartS);
        double[][] inputsMS2 =
        [
            .. Enumerable.Range(0, periods).Select(row => (double[])
            [
                .. acting.Select(pair => RangeDelay.Acting(row, at => at < 0 ? 0 : Lever(pair) * pair.PushN[at])),
                0, 0, 1, RangeDelay.Acting(row, at => at >= controlStart ? 1 : 0),
            ]),
        ];

        Candidate Fit(double gustMS2, double dragPerS)
        {
            var filter = new RegressionFilter(priors.Length, dragPerS, 0, FirstRateMS * FirstRateMS);
            for (int row = 0; row < periods; row++)
            {
                filter.Predict(inputsMS2[row], gustMS2 * gustMS2);
                foreach ((int end, double rangeM, double variance) in seen[row])
                {
                    filter.Measure(rangeM, variance, offsetColumn: acting.Length + 1 + end);
                }
            }

            return Solve(filter, priors);
        }

        return [.. Gusts.SelectMany(gust => Frictions.Select(friction => Fit(gust, friction)))];
    }

    private static int PeriodOf(double timeS) => (int)Math.Round(timeS / Experiment.PeriodS);

    private static Candidate Solve(RegressionFilter filter, double[] priors)
    {
        Cholesky<double> information = Matrix<double>.Build.Dense(priors.Length, priors.Length, (row, column) =>
            filter.Sum(row + 1, column + 1) + (row == column ? 1 / (priors[row] * priors[row]) : 0)).Cholesky();
        Vector<double> gradient = Vector<double>.Build.Dense(priors.Length, index => -filter.Sum(0, index + 1));
        Vector<double> fitted = information.Solve(gradient);
        double variance = information.Solve(Vector<double>.Build.Dense(priors.Length, index => index == 0 ? 1 : 0))[0];
        return new(fitted[0], variance, -(filter.Sum(0, 0) - (gradient * fitted) + filter.LogVariances + information.DeterminantLn) / 2);
    }

    private RangeSeries? Ranges(int link, int end)
    {
        (double, double)[] points =
            [.. push.RowsOf(link, end).Where(row => row is { Fresh: > 0, RangeM: not null }).Select(row => (row.TimeS, row.RangeM!.Value))];
        return points.Length < LeastRanges ? null : new RangeSeries(points);
    }

    // A period whose report was lost takes the nearest one that had the same goal.
    private double[] Amplitudes(int link, int end)
    {
        Experiment plan = push.Plan;
        int start = PeriodOf(plan.ControlStartS);
        ILookup<double?, TelemetryRow> byGoal =
            push.RowsOf(link, end).Where(row => PeriodOf(row.TimeS) >= start).ToLookup(row => plan.GoalAt(link, row.TimeS));
        return [.. Enumerable.Range(0, periods).Select(period => period < start ? 0
            : byGoal[plan.GoalAt(link, period * Experiment.PeriodS)].MinBy(row => Math.Abs(PeriodOf(row.TimeS) - period))?.CurrentA ?? 0)];
    }

    // By period, then by link: the mean of what the units estimated around that time.
    private double[][] EstimatedGapsM()
    {
        TelemetryRow[][] rows = [.. push.Plan.Links.Select((_, link) => push.RowsOf(link, 0).Concat(push.RowsOf(link, 1)).ToArray())];
        double GapM(int link, int period) => rows[link].Where(row => Math.Abs(PeriodOf(row.TimeS) - period) <= 3)
            .Average(row => (double?)row.GapM) ?? push.Plan.Links[link].StartM;
        return [.. Enumerable.Range(0, periods).Select(period => rows.Select((_, link) => GapM(link, period)).ToArray())];
    }

    private sealed record Candidate(double Scale, double Variance, double LogLikelihood);
}

using Eas.Analysis.Motion;
using Eas.Experiments;

namespace Eas.Analysis.Fitting;

/// <summary>
/// One pass of an extended Kalman filter over a log. Each link has a gap, a rate, a tilt and half the offset between its two
/// sensors. The links are filtered together, because neighbours share a glider and so its gusts.
/// </summary>
internal sealed class ChainFilter
{
    private const double StepS = Experiment.PeriodS;
    private const double WildDeviations = 5;
    private const double SlopeStepM = 1e-4;

    // Of gap, rate, tilt and offset before the first range.
    private static readonly double[] FirstDeviations = [0.05, 0.02, 0.01, 0.02];

    private readonly MotionLog log;
    private readonly ChainModel model;
    private readonly Guess guess;
    private readonly int links;
    private readonly int size;
    private readonly MotionStep[] steps;
    private readonly double[] state;
    private readonly double[] covariance;
    private readonly double[] accelerations;
    private readonly double[] slopes;
    private readonly double[] doubts;
    private readonly double[] scratch;

    public ChainFilter(MotionLog log, Guess guess)
    {
        (this.log, this.guess, model, links) = (log, guess, log.Model, log.Model.Links);
        size = 4 * links;
        steps = [.. Enumerable.Range(0, links).Select(link => new MotionStep(model.DragPerS(link, guess.FrictionNsPerM)))];
        (state, scratch, covariance) = (new double[size], new double[size], new double[size * size]);
        (accelerations, slopes, doubts) = (new double[links], new double[links * links], new double[links * links]);
        for (int link = 0; link < links; link++)
        {
            state[link] = log.RangesM(link).First();
        }

        Forget(size);
        Run();
    }

    /// <summary>One for each range, in the same order for any guess.</summary>
    public List<Innovation> Innovations { get; } = [];

    public double TiltMPerS2(int link) => state[(2 * links) + link];

    /// <summary>If the guess were certain.</summary>
    public double TiltVariance(int link) => covariance[((2 * links) + link) * (size + 1)];

    private void Run()
    {
        for (int period = 0; period + 1 < log.Count; period++)
        {
            if (guess.Jolted && period == log.CoilsOn)
            {
                Forget(2 * links);
            }

            for (int end = 0; end < log.Ends.Length; end++)
            {
                if (double.IsFinite(log.Ends[end].RangeM[period + 1]))
                {
                    Correct(end, period + 1);
                }
            }

            SumForces(period);
            Predict(free: period >= log.CoilsOn);
        }
    }

    private void Forget(int states)
    {
        for (int index = 0; index < states; index++)
        {
            covariance[index * (size + 1)] += Math.Pow(FirstDeviations[index / links], 2);
        }
    }

    private void Correct(int end, int period)
    {
        int link = end / 2;
        double side = end % 2 == 0 ? 1 : -1;
        double Seen(double[] values, int at) =>
            values[at + link] - (RangeDelay.LagS * values[at + links + link]) + (side * values[at + (3 * links) + link]);

        for (int row = 0; row < size; row++)
        {
            scratch[row] = Seen(covariance, row * size);
        }

        double rangeM = log.Ends[end].RangeM[period];
        double error = rangeM - Seen(state, 0);
        double expected = Seen(scratch, 0) + log.RangeVarianceM2(end, state[link], guess.RangeNoiseM);
        double variance = Math.Max(expected, error * error / (WildDeviations * WildDeviations));
        Innovations.Add(new Innovation(end, error, variance, Wild: variance > expected));
        for (int row = 0; row < size; row++)
        {
            double gain = scratch[row] / variance;
            state[row] += gain * error;
            for (int column = 0; column < size; column++)
            {
                covariance[(row * size) + column] -= gain * scratch[column];
            }
        }
    }

    // The gaps' accelerations from the coils, how they change with each gap, and their covariance from gusts and lost rows.
    private void SumForces(int period)
    {
        Array.Clear(accelerations);
        Array.Clear(slopes);
        Array.Clear(doubts);
        Span<double> effect = scratch.AsSpan(0, links);
        for (int place = 0; place <= links; place++)
        {
            for (int link = 0; link < links; link++)
            {
                effect[link] = model.GapPerNewton(link, place);
            }

            AddDoubt(effect, guess.AirForceN * guess.AirForceN);
        }

        foreach (TonePair pair in model.TonePairs)
        {
            (EndSeries left, EndSeries right) = (log.Ends[pair.LeftEnd], log.Ends[pair.RightEnd]);
            (double leftA, double rightA) = (left.CurrentA[period], right.CurrentA[period]);
            (double leftDoubt, double rightDoubt) = (left.DoubtA2[period], right.DoubtA2[period]);
            double midwayM = pair.DistanceM(state) + (pair.DistanceM(state.AsSpan(links)) * StepS / 2);
            double pull = model.PullNPerA2(pair, midwayM);
            double slope = (model.PullNPerA2(pair, midwayM + SlopeStepM) - pull) / SlopeStepM;
            for (int link = 0; link < links; link++)
            {
                effect[link] = -model.GapPerNewton(link, pair);
            }

            AddDoubt(effect, pull * pull * ((leftDoubt * rightA * rightA) + (rightDoubt * leftA * leftA) + (leftDoubt * rightDoubt)));
            for (int link = 0; link < links; link++)
            {
                double weight = effect[link] * guess.ForceScale * leftA * rightA;
                accelerations[link] += weight * pull;
                for (int between = pair.Left; between < pair.Right; between++)
                {
                    slopes[(link * links) + between] += weight * slope;
                }
            }
        }
    }

    private void AddDoubt(ReadOnlySpan<double> effect, double varianceN2)
    {
        for (int at = 0; at < doubts.Length && varianceN2 > 0; at++)
        {
            doubts[at] += effect[at / links] * effect[at % links] * varianceN2;
        }
    }

    // A held glider hides its tilt, so tilt acts only from the start of control.
    private void Predict(bool free)
    {
        accelerations.CopyTo(scratch, 0);
        Move(state, 0, 1, free);
        for (int row = 0; row < size; row++)
        {
            MoveError(row * size, 1, free);
        }

        for (int column = 0; column < size; column++)
        {
            MoveError(column, size, free);
        }

        for (int row = 0; row < 2 * links; row++)
        {
            for (int column = 0; column < 2 * links; column++)
            {
                double reach = (row < links ? StepS / 2 : 1) * (column < links ? StepS / 2 : 1) * StepS * StepS;
                covariance[(row * size) + column] += reach * doubts[(row % links * links) + (column % links)];
            }
        }
    }

    private void MoveError(int start, int stride, bool free)
    {
        for (int link = 0; link < links; link++)
        {
            scratch[link] = 0;
            for (int other = 0; other < links; other++)
            {
                double midway = covariance[start + (other * stride)] + (covariance[start + ((links + other) * stride)] * StepS / 2);
                scratch[link] += slopes[(link * links) + other] * midway;
            }
        }

        Move(covariance, start, stride, free);
    }

    // One period of motion, under the coils' accelerations in scratch.
    private void Move(double[] values, int start, int stride, bool free)
    {
        for (int link = 0; link < links; link++)
        {
            (int gap, int rate, int tilt) =
                (start + (link * stride), start + ((links + link) * stride), start + (((2 * links) + link) * stride));
            steps[link].Advance(ref values[gap], ref values[rate], scratch[link] + (free ? values[tilt] : 0));
        }
    }
}

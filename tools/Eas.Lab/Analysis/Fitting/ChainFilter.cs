using Eas.Boards;
using Eas.Experiments;

namespace Eas.Analysis.Fitting;

/// <summary>
/// One pass of an extended Kalman filter over a log. Each link has a gap, a rate, a tilt and half the offset between its two
/// sensors. The links are filtered together, because neighbours share a glider and so its gusts.
/// </summary>
internal sealed class ChainFilter
{
    private const double StepS = Experiment.PeriodS;

    // A period's range is 0.113 s old: this much older than the start of the period before.
    private const double LagS = 0.013;
    private const double WildDeviations = 5;
    private const double SlopeStepM = 1e-4;

    // Of gap, rate, tilt and offset before the first range.
    private static readonly double[] FirstDeviations = [0.05, 0.02, 0.01, 0.02];

    private readonly MotionLog log;
    private readonly Guess guess;
    private readonly int links;
    private readonly int size;
    private readonly double[] dragsPerS;
    private readonly (int Left, int Right)[] tonePairs;
    private readonly double[] state;
    private readonly double[] covariance;
    private readonly double[] accelerations;
    private readonly double[] slopes;
    private readonly double[] doubts;
    private readonly double[] scratch;

    public ChainFilter(MotionLog log, Guess guess)
    {
        (this.log, this.guess) = (log, guess);
        links = log.Links.Count;
        size = 4 * links;

        // Of two gliders that push each other, the lighter moves faster, and so meets more of the friction.
        double[] massesKg = [.. log.Units.Select(unit => unit.MassKilograms)];
        dragsPerS =
            [.. massesKg.Zip(massesKg.Skip(1), (one, other) => guess.FrictionNsPerM * ((one / other) + (other / one)) / (one + other))];
        (state, scratch, covariance) = (new double[size], new double[size], new double[size * size]);
        (accelerations, slopes, doubts) = (new double[links], new double[links * links], new double[links * links]);

        // Any two coils that share a frequency pull on each other, neighbours or not.
        tonePairs =
        [
            .. from right in Enumerable.Range(0, 2 * links)
               from left in Enumerable.Range(0, right)
               where log.Links[left / 2].FrequencyHz == log.Links[right / 2].FrequencyHz
               select (left, right),
        ];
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
            values[at + link] - (LagS * values[at + links + link]) + (side * values[at + (3 * links) + link]);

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
            effect.Clear();
            AddNewton(effect, place, 1);
            AddDoubt(effect, guess.AirForceN * guess.AirForceN);
        }

        foreach ((int leftEnd, int rightEnd) in tonePairs)
        {
            (int left, int right) = (MotionLog.PlaceOf(leftEnd), MotionLog.PlaceOf(rightEnd));
            (double leftA, double rightA) = (log.Ends[leftEnd].CurrentA[period], log.Ends[rightEnd].CurrentA[period]);
            (double leftDoubt, double rightDoubt) = (log.Ends[leftEnd].DoubtA2[period], log.Ends[rightEnd].DoubtA2[period]);
            double distanceM = 0;
            for (int link = left; link < right; link++)
            {
                distanceM += state[link] + (state[links + link] * StepS / 2);
            }

            double gain = log.Gains[leftEnd / 2, rightEnd / 2];
            double pull = gain * MeanPull(left, right, distanceM);
            double slope = ((gain * MeanPull(left, right, distanceM + SlopeStepM)) - pull) / SlopeStepM;
            effect.Clear();
            AddNewton(effect, left, 1);
            AddNewton(effect, right, -1);
            AddDoubt(effect, pull * pull * ((leftDoubt * rightA * rightA) + (rightDoubt * leftA * leftA) + (leftDoubt * rightDoubt)));
            for (int link = 0; link < links; link++)
            {
                double weight = effect[link] * guess.ForceScale * leftA * rightA;
                accelerations[link] += weight * pull;
                for (int between = left; between < right; between++)
                {
                    slopes[(link * links) + between] += weight * slope;
                }
            }
        }
    }

    private double MeanPull(int left, int right, double distanceM) =>
        CoilForce.MeanPull(log.Units[left].Coil, log.Units[right].Coil, distanceM);

    // A push to the right opens the gap behind a glider and closes the one ahead.
    private void AddNewton(Span<double> effect, int place, double sign)
    {
        for (int link = Math.Max(0, place - 1); link <= Math.Min(place, links - 1); link++)
        {
            effect[link] += (link < place ? sign : -sign) / log.Units[place].MassKilograms;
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
            double dragPerS = dragsPerS[link];
            double acceleration = (scratch[link] + (free ? values[tilt] : 0) - (dragPerS * values[rate])) / (1 + (dragPerS * StepS / 2));
            values[gap] += (values[rate] + (acceleration * StepS / 2)) * StepS;
            values[rate] += acceleration * StepS;
        }
    }
}

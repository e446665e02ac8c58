using Eas.Analysis.Motion;
using Eas.Experiments;

namespace Eas.Analysis.Fitting;

/// <summary>One pass of a Kalman filter over a log. The links are filtered together, because neighbours share a glider.</summary>
internal sealed class ChainFilter
{
    private const double SlopeStepM = 1e-4;

    private readonly MotionLog log;
    private readonly ChainModel model;
    private readonly Guess guess;
    private readonly MotionStep[] steps;
    private readonly double[] accelerations;
    private readonly double[] slopes;
    private readonly double[] doubtsN2;

    public ChainFilter(MotionLog log, Guess guess, Premise premise)
    {
        (this.log, this.guess, model) = (log, guess, log.Model);
        int places = model.Links + 1;
        steps = [.. Enumerable.Range(0, places).Select(place => new MotionStep(guess.FrictionNsPerM / model.MassKg(place)))];
        (accelerations, slopes, doubtsN2) = (new double[places], new double[places * model.Links], new double[model.TonePairs.Count]);
        Estimate = new ChainEstimate(model, Enumerable.Range(0, model.Links).Select(link => log.RangesM(link).First()), premise);
        for (int period = 0; period + 1 < log.Count; period++)
        {
            if (premise.Jolted && period == log.CoilsOn)
            {
                Estimate.ForgetMotion();
            }

            Correct(period + 1);
            SumForces(period);
            Predict(period);
        }
    }

    /// <summary>One for each range, in the same order for any guess.</summary>
    public List<Innovation> Innovations { get; } = [];

    /// <summary>At the log's end. Its variances are those that would hold if the guess were certain.</summary>
    public ChainEstimate Estimate { get; }

    private void Correct(int period)
    {
        for (int end = 0; end < log.Ends.Length; end++)
        {
            double rangeM = log.Ends[end].RangeM[period];
            if (double.IsFinite(rangeM))
            {
                Innovations.Add(Estimate.Correct(end, rangeM, log.RangeVarianceM2(end, Estimate.GapsM[end / 2], guess.RangeNoiseM)));
            }
        }
    }

    // The gliders' accelerations from the coils, how they change with each gap, and each pair's doubt from lost rows.
    private void SumForces(int period)
    {
        Array.Clear(accelerations);
        Array.Clear(slopes);
        for (int index = 0; index < doubtsN2.Length; index++)
        {
            TonePair pair = model.TonePairs[index];
            (EndSeries left, EndSeries right) = (log.Ends[pair.LeftEnd], log.Ends[pair.RightEnd]);
            (double leftA, double rightA) = (left.CurrentA[period], right.CurrentA[period]);
            (double leftDoubt, double rightDoubt) = (left.DoubtA2[period], right.DoubtA2[period]);
            double rateMS = Estimate.VelocityMS(pair.Right) - Estimate.VelocityMS(pair.Left);
            double midwayM = pair.DistanceM(Estimate.GapsM) + (rateMS * Experiment.PeriodS / 2);
            double pull = model.PullNPerA2(pair, midwayM);
            double slope = (model.PullNPerA2(pair, midwayM + SlopeStepM) - pull) / SlopeStepM;
            doubtsN2[index] = pull * pull * ((leftDoubt * rightA * rightA) + (rightDoubt * leftA * leftA) + (leftDoubt * rightDoubt));
            foreach ((int place, int direction) in (ReadOnlySpan<(int, int)>)[(pair.Left, 1), (pair.Right, -1)])
            {
                double weight = direction * guess.ForceScale * leftA * rightA / model.MassKg(place);
                accelerations[place] += weight * pull;
                for (int between = pair.Left; between < pair.Right; between++)
                {
                    slopes[(place * model.Links) + between] += weight * slope;
                }
            }
        }
    }

    private void Predict(int period)
    {
        // A held glider hides its tilt, so tilt acts only from the start of control.
        Estimate.Advance(steps, accelerations, slopes, tilted: period >= log.CoilsOn);
        for (int index = 0; index < doubtsN2.Length; index++)
        {
            Estimate.Disturb(doubtsN2[index], model.TonePairs[index].Left, model.TonePairs[index].Right);
        }

        for (int place = 0; place < steps.Length; place++)
        {
            Estimate.Disturb(guess.AirForceN * guess.AirForceN, place);
            if (guess.DryFrictionN > 0)
            {
                Estimate.Rub(place, guess.DryFrictionN);
            }
        }
    }
}

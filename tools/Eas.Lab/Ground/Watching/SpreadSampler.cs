using Eas.Analysis.Motion;
using Eas.Runs;

namespace Eas.Ground.Watching;

/// <summary>
/// Turns gaps and amplitudes into each link's spread and the force that moved it, so that each link of a chain can be judged alone.
/// <see cref="ChainModel"/> says what a spread is.
/// </summary>
internal sealed class SpreadSampler
{
    private readonly ChainModel model;
    private readonly bool openLoop;
    private readonly double[] gapsM;

    // By end, as LinkEnd.AllOf orders them. A lost row's amplitude is taken to be the one before.
    private readonly double[] amplitudesA;
    private readonly int[] missed;

    // By period in a ring, then by link.
    private readonly double[][] forcesN;
    private readonly double[][] errorsN;
    private int period;

    public SpreadSampler(ChainModel model, bool openLoop)
    {
        (this.model, this.openLoop) = (model, openLoop);
        int links = model.Links;
        gapsM = new double[links];
        amplitudesA = new double[2 * links];
        missed = new int[2 * links];
        forcesN = [.. Enumerable.Range(0, RangeDelay.Periods + 1).Select(_ => new double[links])];
        errorsN = [.. Enumerable.Range(0, RangeDelay.Periods + 1).Select(_ => new double[links])];
    }

    /// <summary>The most periods for which any end's amplitude has not been heard.</summary>
    public int Unheard => missed.Max();

    private double[] ActingN => forcesN[(period + 1) % forcesN.Length];

    /// <param name="rows">One period's, by end; null where lost.</param>
    public void Step(TelemetryRow?[] rows, SensorPair[] gaps)
    {
        double[] beforeN = forcesN[period % forcesN.Length];
        period++;
        double[] nowN = forcesN[period % forcesN.Length];
        double[] errorN = errorsN[period % forcesN.Length];
        Array.Clear(errorN);
        for (int end = 0; end < rows.Length; end++)
        {
            amplitudesA[end] = rows[end]?.CurrentA ?? amplitudesA[end];
        }

        for (int link = 0; link < gaps.Length; link++)
        {
            gapsM[link] = gaps[link].GapM;
        }

        model.LinkForces(amplitudesA, gapsM, nowN);
        for (int end = 0; end < rows.Length; end++)
        {
            // A change that shows after lost rows may have come in any of them.
            double lateN = rows[end] is null ? 0 : missed[end] * Math.Abs(nowN[end / 2] - beforeN[end / 2]);
            errorN[end / 2] = Math.Max(errorN[end / 2], lateN);
            missed[end] = rows[end] is null ? missed[end] + 1 : 0;
        }
    }

    public SpreadSample Of(int link, SensorPair[] gaps)
    {
        (double rangeM, double varianceM2, double smoothM, double smoothM2, double rateMS) = (0, 0, 0, 0, 0);
        for (int index = 0; index < gaps.Length; index++)
        {
            (double weight, SensorPair gap) = (model.SpreadWeight(link, index), gaps[index]);
            rangeM += weight * gap.RangeM;
            varianceM2 += weight * weight * gap.VarianceM2;
            smoothM += weight * gap.GapM;
            smoothM2 += weight * weight * gap.GapDeviationM * gap.GapDeviationM;
            rateMS += weight * gap.RateMS;
        }

        // In open loop the amplitudes are all that the coils will ever give.
        double strongestN = openLoop && Math.Abs(ActingN[link]) >= SoundLimits.DrivenN
            ? Math.Abs(ActingN[link])
            : model.StrongestN(link, gapsM[link]);
        double perNewton = model.SpreadPerNewton(link);
        double errorN = errorsN[(period + 1) % errorsN.Length][link];
        return new SpreadSample(
            gaps[link].IsMeasured ? rangeM : null, varianceM2, smoothM, Math.Sqrt(smoothM2), rateMS,
            ActingN[link] * perNewton, errorN * perNewton, strongestN * perNewton, perNewton);
    }

    /// <summary>What the coils do to the link's gap itself, which the links beside it push on too.</summary>
    public double GapAccelerationMS2(int link) => model.GapAccelerationMS2(link, ActingN);
}

using Eas.Analysis.Motion;
using Eas.Experiments;
using Eas.Runs;

namespace Eas.Ground.Braking;

/// <summary>
/// A Kalman filter of all gaps, from both ends' ranges and amplitudes. It learns in flight how strong each link really is. It takes
/// nothing from the law's estimates or the experiment's model, so neither can mislead the brake.
/// </summary>
internal sealed class ChainTracker
{
    // The states come in blocks of one for each link. The last state, the gliders' drag, is common to all.
    private const int Gap = 0;
    private const int Rate = 1;
    private const int Tilt = 2;
    private const int Scale = 3;
    private const int Offset = 4;
    private const int Blocks = 5;

    // The bench plant's gusts and friction. The tilt's deviation is ten times that plant's.
    private const double GustN = 0.3e-3;
    private const double UsualDragPerS = 0.02;
    private const double DragDeviationPerS = 0.05;
    private const double TiltDeviationMS2 = 0.15e-3;

    // Coils are 0.7 to 2.5 times as strong as their model, and those of one rig are much alike.
    private const double CommonScaleDeviation = 0.7;
    private const double OwnScaleDeviation = 0.15;

    // The deviations of what a period adds. Over 10 s they let the scale change by 0.1, as a force of another shape does.
    private const double ScaleWalk = 0.01;
    private const double TiltWalkMS2 = 3e-6;
    private const double DragWalkPerS = 0.002;
    private const double ForceError = 0.05;

    // A reading is held into the next period, so errors last longer than their scatter shows.
    private const double Correlation = 1.4;
    private const double LeastVarianceM2 = 0.5e-3 * 0.5e-3;
    private const int ScatterRanges = 30;
    private const double WildDeviations = 5;

    // Noise does this to both ends at once less than once in a million periods. A push takes about this long to show.
    private const double JoltDeviations = 3.5;
    private const double JoltS = 0.5;
    private const int JoltPeriods = 10;
    private const double FastestJoltMS = 0.02;

    // With an older amplitude, a link's force may even have turned round, and tells nothing of its scale.
    private const int StalePeriods = 3;

    // An error of twice the force that lasts for four periods, as one that is drawn anew in each.
    private const double StaleError = 4;

    private readonly ChainModel model;
    private readonly LinkEnd[] ends;
    private readonly End[] heard;
    private readonly int links;
    private readonly int size;
    private readonly double[] state;
    private readonly double[] covariance;
    private readonly double[] scratch;
    private readonly double[] amplitudesA;
    private readonly double?[] goalsM;

    // By link, at a scale of 1: the force in the period that the state begins, and in the next. Then the first one's doubt.
    private readonly double[] actingN;
    private readonly double[] nextN;
    private readonly double[] doubtsN;

    // By gap, then link: the acceleration from a newton across that link.
    private readonly double[] coupling;
    private int joltedFor;

    public ChainTracker(ChainModel model, IEnumerable<LinkEnd> ends)
    {
        (this.model, this.ends, links) = (model, [.. ends], model.Links);
        heard = [.. this.ends.Select(_ => new End())];
        goalsM = new double?[links];
        size = (Blocks * links) + 1;
        (state, scratch, covariance) = (new double[size], new double[size], new double[size * size]);
        (amplitudesA, actingN, nextN, doubtsN) = (new double[2 * links], new double[links], new double[links], new double[links]);
        coupling =
        [
            .. from gap in Enumerable.Range(0, links)
               from link in Enumerable.Range(0, links)
               select model.GapPerLinkNewton(gap, link),
        ];
    }

    /// <summary>Whether every link has given a range.</summary>
    public bool IsKnown { get; private set; }

    /// <summary>Whether any coil has been seen to carry current.</summary>
    public bool Driven { get; private set; }

    /// <summary>Whether a gap has just moved as no coil moved it, so that its rate is still being found.</summary>
    public bool IsJolted => joltedFor > 0;

    /// <summary>The last period in which any row came.</summary>
    public int HeardIn { get; private set; } = -1;

    /// <summary>Whether both ends' amplitudes are recent, so that the link's force is known.</summary>
    public bool IsHeard(int link) => Math.Max(heard[2 * link].Missed, heard[(2 * link) + 1].Missed) < StalePeriods;

    /// <summary>The newest that was reported; null in open loop.</summary>
    public double? GoalM(int link) => goalsM[link];

    public double TiltMS2(int link) => state[At(Tilt, link)];

    /// <summary>The link's true force per modelled force.</summary>
    public double ForceScale(int link) => state[At(Scale, link)];

    public double ForceScaleDeviation(int link) => Math.Sqrt(covariance[At(Scale, link) * (size + 1)]);

    /// <summary>The newest force that was reported, at a scale of 1.</summary>
    public double ForceN(int link) => nextN[link];

    /// <summary>Takes the rows as they come.</summary>
    public void Add(TelemetryRow row)
    {
        for (int end = 0; end < ends.Length; end++)
        {
            if (ends[end].Unit == row.Unit && ends[end].Neighbor == row.Neighbor)
            {
                (heard[end].Unread, goalsM[end / 2]) = (row, row.GoalM);
                HeardIn = Math.Max(HeardIn, (int)Math.Round(row.TimeS / Experiment.PeriodS));
                Driven |= row.CurrentA != 0;
            }
        }
    }

    /// <summary>Call it for each period in turn, once its reports are in. The state is then that of the period before.</summary>
    public void Step(int period)
    {
        if (IsKnown)
        {
            Predict();
        }
        else if (!TryBegin())
        {
            return;
        }

        AllowForJolts();
        for (int end = 0; end < ends.Length; end++)
        {
            if (heard[end].Unread is { Fresh: > 0, RangeM: { } rangeM } row)
            {
                Correct(end, rangeM, RangeDelay.LagS + (period * Experiment.PeriodS) - row.TimeS);
            }
        }

        NoteForces();
    }

    /// <summary>The gaps and rates as the newest reported period ends, and after further periods with these forces.</summary>
    /// <param name="laterN">By period, then by link, at a scale of 1.</param>
    public (double[] GapsM, double[] RatesMS) Ahead(params ReadOnlySpan<double[]> laterN)
    {
        double[] ahead = [.. state];
        foreach (double[] forcesN in (double[][])[actingN, nextN, .. laterN])
        {
            Move(ahead, 0, 1, forcesN, isError: false);
        }

        return (ahead[..links], ahead[links..(2 * links)]);
    }

    /// <summary>Lets each link's scale change by this deviation, as it does when a coil fails.</summary>
    public void DoubtScales(double deviation)
    {
        for (int link = 0; link < links; link++)
        {
            AddVariance(At(Scale, link), deviation);
        }
    }

    private int At(int block, int link) => (block * links) + link;

    private double PerNewton(int link, int place) => model.GapPerNewton(link, place);

    private void AddVariance(int index, double deviation) => covariance[index * (size + 1)] += deviation * deviation;

    private bool TryBegin()
    {
        for (int end = 0; end < ends.Length; end++)
        {
            state[end / 2] = heard[end].Unread is { Fresh: > 0, RangeM: { } rangeM } ? rangeM : state[end / 2];
        }

        if (state.AsSpan(0, links).Contains(0))
        {
            return false;
        }

        // Ends may differ by 40 mm, and a glider that a hand has let go may drift at 10 mm/s.
        ReadOnlySpan<double> deviations = [0.03, 0.01, TiltDeviationMS2, OwnScaleDeviation, 0.02];
        for (int index = 0; index < size - 1; index++)
        {
            AddVariance(index, deviations[index / links]);
        }

        for (int at = 0; at < links * links; at++)
        {
            state[At(Scale, at % links)] = 1;
            covariance[(At(Scale, at / links) * size) + At(Scale, at % links)] += CommonScaleDeviation * CommonScaleDeviation;
        }

        state[^1] = UsualDragPerS;
        AddVariance(size - 1, DragDeviationPerS);
        return IsKnown = true;
    }

    // A hand or a bump moves a gap as no coil did. Both ends then see it, which a wild range does not do.
    private void AllowForJolts()
    {
        joltedFor--;
        for (int link = 0; link < links; link++)
        {
            (End left, End right) = (heard[2 * link], heard[(2 * link) + 1]);
            if (left.IsSurprised && right.IsSurprised && left.ResidualM * right.ResidualM > 0)
            {
                double joltM = (left.ResidualM + right.ResidualM) / 2;
                joltedFor = JoltPeriods;
                AddVariance(At(Gap, link), joltM);
                AddVariance(At(Rate, link), Math.Min(Math.Abs(joltM) / JoltS, FastestJoltMS));
            }
        }
    }

    private void Correct(int end, double rangeM, double ageS)
    {
        (int gap, int rate, int offset, int side) = (At(Gap, end / 2), At(Rate, end / 2), At(Offset, end / 2), end % 2 == 0 ? 1 : -1);
        double Seen(double[] values, int at) => values[at + gap] - (ageS * values[at + rate]) + (side * values[at + offset]);

        for (int row = 0; row < size; row++)
        {
            scratch[row] = Seen(covariance, row * size);
        }

        double residualM = rangeM - Seen(state, 0);
        double variance = Math.Max(
            Seen(scratch, 0) + (Correlation * heard[end].VarianceM2), residualM * residualM / (WildDeviations * WildDeviations));
        heard[end].Note(residualM);
        for (int row = 0; row < size; row++)
        {
            double gain = scratch[row] / variance;
            state[row] += gain * residualM;
            Span<double> values = covariance.AsSpan(row * size, size);
            for (int column = 0; column < values.Length; column++)
            {
                values[column] -= gain * scratch[column];
            }
        }
    }

    // A lost row's amplitude is taken to be the one before. A change that shows after lost rows may have come in any of them.
    private void NoteForces()
    {
        nextN.CopyTo(actingN, 0);
        for (int end = 0; end < ends.Length; end++)
        {
            amplitudesA[end] = heard[end].Unread?.CurrentA ?? amplitudesA[end];
        }

        model.LinkForces(amplitudesA, state.AsSpan(0, links), nextN);
        Array.Clear(doubtsN);
        for (int end = 0; end < ends.Length; end++)
        {
            (End each, int link) = (heard[end], end / 2);
            double doubtN = each.Unread is not null ? Math.Min(each.Missed, StalePeriods) * Math.Abs(nextN[link] - actingN[link])
                : each.Missed >= StalePeriods ? StaleError * Math.Abs(actingN[link])
                : 0;
            doubtsN[link] = Math.Max(doubtsN[link], Math.Max(doubtN, ForceError * Math.Abs(actingN[link])));
            (each.Missed, each.Unread) = (each.Unread is null ? each.Missed + 1 : 0, null);
        }
    }

    private void Predict()
    {
        double[] tellingN = [.. actingN.Select((forceN, link) => IsHeard(link) ? forceN : 0)];
        for (int row = 0; row < size; row++)
        {
            Move(covariance, row * size, 1, tellingN, isError: true);
        }

        for (int column = 0; column < size; column++)
        {
            Move(covariance, column, size, tellingN, isError: true);
        }

        Move(state, 0, 1, actingN, isError: false);
        for (int link = 0; link < links; link++)
        {
            for (int other = Math.Max(0, link - 2); other < Math.Min(links, link + 3); other++)
            {
                double shared = PerNewton(link, links) * PerNewton(other, links) * GustN * GustN;
                for (int by = 0; by < links; by++)
                {
                    double doubtN = doubtsN[by] * Math.Max(1, ForceScale(by));
                    shared += (PerNewton(link, by) * PerNewton(other, by) * GustN * GustN)
                        + (coupling[(link * links) + by] * coupling[(other * links) + by] * doubtN * doubtN);
                }

                covariance[(At(Rate, link) * size) + At(Rate, other)] += shared * Experiment.PeriodS * Experiment.PeriodS;
            }

            AddVariance(At(Tilt, link), TiltWalkMS2);
            AddVariance(At(Scale, link), ScaleWalk);
        }

        AddVariance(size - 1, DragWalkPerS);
    }

    // One period of motion, for a state or for an error of the present one.
    private void Move(double[] values, int start, int stride, double[] forcesN, bool isError)
    {
        var step = new MotionStep(Math.Max(0, state[^1]));
        double dragError = isError ? values[start + ((size - 1) * stride)] : 0;
        for (int link = 0; link < links; link++)
        {
            double acceleration = values[start + (At(Tilt, link) * stride)] - (dragError * state[At(Rate, link)]);
            for (int by = Math.Max(0, link - 1); by < Math.Min(links, link + 2); by++)
            {
                acceleration += coupling[(link * links) + by] * forcesN[by] * values[start + (At(Scale, by) * stride)];
            }

            step.Advance(ref values[start + (At(Gap, link) * stride)], ref values[start + (At(Rate, link) * stride)], acceleration);
        }
    }

    private sealed class End
    {
        private int ranges;

        /// <summary>The newest row, until a step has taken it.</summary>
        public TelemetryRow? Unread { get; set; }

        public int Missed { get; set; }

        /// <summary>Of one period's range.</summary>
        public double VarianceM2 { get; private set; } = 2e-3 * 2e-3;

        /// <summary>How far its newest range was from the filter's.</summary>
        public double ResidualM { get; private set; }

        public bool IsSurprised => ranges > 2 && ResidualM * ResidualM > JoltDeviations * JoltDeviations * Correlation * VarianceM2;

        // The difference of two residuals is free of the filter's own error, which changes slowly. One step must not pass for scatter.
        public void Note(double residualM)
        {
            double sample = Math.Min(Math.Pow(residualM - ResidualM, 2) / 2, WildDeviations * WildDeviations * VarianceM2);
            VarianceM2 += ++ranges > 2 ? (sample - VarianceM2) / Math.Min(ranges + 2, ScatterRanges) : 0;
            (VarianceM2, ResidualM) = (Math.Max(LeastVarianceM2, VarianceM2), residualM);
        }
    }
}

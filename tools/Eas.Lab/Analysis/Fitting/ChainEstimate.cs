using Eas.Analysis.Motion;
using Eas.Experiments;

namespace Eas.Analysis.Fitting;

/// <summary>
/// The state of an extended Kalman filter, and its covariance. Each link has a gap, and half the offset between its two sensors. Each
/// glider has a velocity, and a tilt: the acceleration that the track's slope gives it. Both are positive to the right.
/// </summary>
/// <remarks>
/// Friction acts on a glider's own velocity. It slows a light glider sooner than a heavy one, so the gaps' rates alone do not tell it.
/// </remarks>
internal sealed class ChainEstimate
{
    private const double StepS = Experiment.PeriodS;

    // Before the first range. They are far wider than anything that a run can hold.
    private const double FirstGapM = 0.05;
    private const double FirstOffsetM = 0.02;
    private const double FirstRateMS = 0.02;

    // No range shows how the formation moves as a whole. It starts from rest, but for what 100 s of the bench plant's gusts would give.
    private const double FirstSharedVelocityMS = 0.2e-3;

    private readonly ChainModel model;
    private readonly int links;
    private readonly int places;
    private readonly int size;
    private readonly double[] state;
    private readonly double[] covariance;
    private readonly double[] scratch;

    public ChainEstimate(ChainModel model, IEnumerable<double> gapsM, Premise premise)
    {
        (this.model, links, places) = (model, model.Links, model.Links + 1);
        size = 2 * (links + places);
        (state, scratch, covariance) = (new double[size], new double[size], new double[size * size]);
        gapsM.ToArray().CopyTo(state, 0);
        ForgetMotion();
        Widen(Tilts, premise.TiltMS2, premise.SharedTiltMS2);
        for (int link = 0; link < links; link++)
        {
            covariance[(Offsets + link) * (size + 1)] = FirstOffsetM * FirstOffsetM;
        }
    }

    public ReadOnlySpan<double> GapsM => state.AsSpan(0, links);

    // Where each part of the state begins. The gaps come first.
    private int Velocities => links;

    private int Tilts => links + places;

    private int Offsets => Tilts + places;

    public double VelocityMS(int place) => state[Velocities + place];

    /// <summary>The acceleration of a gap from its gliders' tilts.</summary>
    public double TiltMPerS2(int link) => Across(state, Tilts + link, 1);

    public double TiltVariance(int link) =>
        Across(covariance, ((Tilts + link + 1) * size) + Tilts + link, 1) - Across(covariance, ((Tilts + link) * size) + Tilts + link, 1);

    public void ForgetMotion()
    {
        Widen(Velocities, FirstRateMS, FirstSharedVelocityMS);
        for (int link = 0; link < links; link++)
        {
            covariance[link * (size + 1)] += FirstGapM * FirstGapM;
        }
    }

    /// <summary>Takes in the range of an end, of the period after this one.</summary>
    public Innovation Correct(int end, double rangeM, double varianceM2)
    {
        int link = end / 2;
        double side = end % 2 == 0 ? 1 : -1;
        double Seen(double[] values, int at) =>
            values[at + link] - (RangeDelay.LagS * Across(values, at + Velocities + link, 1)) + (side * values[at + Offsets + link]);

        for (int row = 0; row < size; row++)
        {
            scratch[row] = Seen(covariance, row * size);
        }

        var innovation = Innovation.Of(end, rangeM - Seen(state, 0), Seen(scratch, 0) + varianceM2);
        for (int row = 0; row < size; row++)
        {
            state[row] += scratch[row] * innovation.ErrorM / innovation.VarianceM2;
        }

        AddScratch(size, -1 / innovation.VarianceM2);
        return innovation;
    }

    /// <summary>One period under the coils and viscous friction.</summary>
    /// <param name="steps">By place.</param>
    /// <param name="accelerationsMS2">From the coils, by place.</param>
    /// <param name="slopes">At place × links + link: how that acceleration changes with that gap.</param>
    /// <param name="tilted">Whether the tilts act.</param>
    public void Advance(MotionStep[] steps, double[] accelerationsMS2, double[] slopes, bool tilted)
    {
        // The coils' accelerations are in scratch.
        void Move(double[] values, int start, int stride)
        {
            for (int place = 0; place < places; place++)
            {
                (double travelM, double tilt) = (0, tilted ? values[start + ((Tilts + place) * stride)] : 0);
                steps[place].Advance(ref travelM, ref values[start + ((Velocities + place) * stride)], scratch[place] + tilt);
                Shift(values, start, stride, place, travelM);
            }
        }

        void MoveError(int start, int stride)
        {
            Array.Clear(scratch);
            for (int link = 0; link < links; link++)
            {
                double rate = Across(covariance, start + ((Velocities + link) * stride), stride);
                double midway = covariance[start + (link * stride)] + (rate * StepS / 2);
                for (int place = 0; place < places; place++)
                {
                    scratch[place] += slopes[(place * links) + link] * midway;
                }
            }

            Move(covariance, start, stride);
        }

        accelerationsMS2.CopyTo(scratch, 0);
        Move(state, 0, 1);
        for (int row = 0; row < size; row++)
        {
            MoveError(row * size, 1);
        }

        for (int column = 0; column < size; column++)
        {
            MoveError(column, size);
        }
    }

    /// <summary>Adds an unknown force that has acted on a glider for the last period.</summary>
    /// <param name="other">The glider that felt its reaction, if any did.</param>
    public void Disturb(double varianceN2, int place, int? other = null)
    {
        if (varianceN2 == 0)
        {
            return;
        }

        Array.Clear(scratch);
        Push(scratch, 0, 1, place, StepS / model.MassKg(place));
        if (other is { } pushedBack)
        {
            Push(scratch, 0, 1, pushedBack, -StepS / model.MassKg(pushedBack));
        }

        AddScratch(Tilts, varianceN2);
    }

    /// <summary>Adds the dry friction of the last period. It comes last, since it may hold a glider against the other forces.</summary>
    public void Rub(int place, double frictionN)
    {
        (int at, double speedPerNewton) = (Velocities + place, StepS / model.MassKg(place));
        var friction = DryFriction.Of(state[at], covariance[at * (size + 1)], frictionN * speedPerNewton);
        Push(state, 0, 1, place, -friction.LossMS);
        for (int row = 0; row < size; row++)
        {
            Push(covariance, row * size, 1, place, -friction.StopChance * covariance[(row * size) + at]);
        }

        for (int column = 0; column < size; column++)
        {
            Push(covariance, column, size, place, -friction.StopChance * covariance[(at * size) + column]);
        }

        Disturb(friction.RestVariance / (speedPerNewton * speedPerNewton), place);
    }

    // The right glider's value less the left one's.
    private static double Across(double[] values, int left, int stride) => values[left + stride] - values[left];

    // Adds doubt to a value of each glider: so much between neighbours, and so much for their centre of mass.
    private void Widen(int first, double between, double shared)
    {
        double totalKg = Enumerable.Range(0, places).Sum(model.MassKg);
        Array.Clear(scratch);
        for (int place = 0; place < places; place++)
        {
            scratch.AsSpan(first, places).Fill(-model.MassKg(place) / totalKg);
            scratch[first + place]++;
            AddScratch(size, between * between / 2);
        }

        scratch.AsSpan(first, places).Fill(1);
        AddScratch(size, shared * shared);
    }

    // Adds the outer product of the first values in scratch to the covariance.
    private void AddScratch(int count, double weight)
    {
        for (int row = 0; row < count; row++)
        {
            double factor = weight * scratch[row];
            for (int column = 0; column < count && factor != 0; column++)
            {
                covariance[(row * size) + column] += factor * scratch[column];
            }
        }
    }

    // A glider has gained this velocity, evenly over the last period.
    private void Push(double[] values, int start, int stride, int place, double velocityMS)
    {
        values[start + ((Velocities + place) * stride)] += velocityMS;
        Shift(values, start, stride, place, velocityMS * StepS / 2);
    }

    private void Shift(double[] values, int start, int stride, int place, double travelM)
    {
        if (place > 0)
        {
            values[start + ((place - 1) * stride)] += travelM;
        }

        if (place < links)
        {
            values[start + (place * stride)] -= travelM;
        }
    }
}

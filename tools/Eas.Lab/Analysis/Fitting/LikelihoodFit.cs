using MathNet.Numerics.LinearAlgebra;

namespace Eas.Analysis.Fitting;

/// <summary>
/// The most likely <see cref="Guess"/>, by Fisher scoring on the filter's innovations. Unlike a fit of the path or of its
/// second differences, that stays unbiased when the currents are a controller's answer to the noise.
/// </summary>
internal sealed class LikelihoodFit
{
    public const int Scale = 0;
    public const int Friction = 1;
    public const int Noise = 2;
    public const int Dry = 3;

    private const int Air = 4;
    private const int MostSteps = 40;
    private const int MostHalvings = 10;
    private const double Nudge = 1e-5;

    // Gusts are harder to tell than this only where sensor noise or lost rows drown them, and then they matter little.
    private const double LeastFreedom = 6;

    // A step of a twentieth of a standard error.
    private const double SmallStep = 0.05 * 0.05;

    // Priors so wide that they only keep what a run cannot tell finite. The gusts are searched by their logarithm.
    private static readonly Vector<double> Usual = CreateVector.Dense([1, 0.08, 1.3e-3, 0, Math.Log(0.3e-3)]);
    private static readonly Vector<double> Spread = CreateVector.Dense([3, 2, 0.02, 0.01, 1.5]);

    private readonly MotionLog log;
    private ChainFilter[] nudged = [];
    private Matrix<double> covariance = CreateMatrix.Dense<double>(Usual.Count, Usual.Count);

    /// <param name="stepped">Called after each step of the search.</param>
    public LikelihoodFit(MotionLog log, Premise premise, Vector<double> start, Action stepped)
    {
        (this.log, Premise, Values) = (log, premise, start);
        Filter = Pass(Values);
        for (int steps = 1; ; steps++)
        {
            Vector<double> downhill = Linearise();
            Vector<double> step = covariance * downhill;
            if (!premise.Dry || Values[Dry] + step[Dry] < 0)
            {
                // The best step among those that end without dry friction.
                step -= covariance.Column(Dry) * ((Values[Dry] + step[Dry]) / Variance(Dry));
                step[Dry] = -Values[Dry];
            }

            stepped();
            if (step * downhill < SmallStep || steps == MostSteps || !Descend(step))
            {
                Converged = step * downhill < 1;
                break;
            }
        }
    }

    public Premise Premise { get; }

    public Vector<double> Values { get; private set; }

    public ChainFilter Filter { get; private set; }

    /// <summary>Whether the search ended within a standard error of the best.</summary>
    public bool Converged { get; }

    public double AirForceN => Math.Exp(Values[Air]);

    /// <summary>How many samples the gusts' strength is worth. Few, in a short run: gusts show only over seconds.</summary>
    public double AirFreedom => Math.Max(LeastFreedom, 1 / (2 * Variance(Air)));

    /// <summary>The negative logarithm of the likelihood, less a constant.</summary>
    public double Cost => CostOf(Values, Filter);

    /// <summary>Where to begin a search.</summary>
    public static Vector<double> Start(double dryFrictionN, double airForceN) =>
        Usual.MapIndexed((index, usual) => index switch { Air => Math.Log(airForceN), Dry => dryFrictionN, _ => usual });

    /// <summary>What the simulator and the fast controller take without a model.</summary>
    public static double Default(int index) => Usual[index];

    public double Variance(int index) => covariance[index, index];

    public double TiltMPerS2(int link) => Filter.Estimate.TiltMPerS2(link);

    public double TiltVariance(int link)
    {
        Vector<double> slope = CreateVector.Dense(
            Usual.Count, index => (nudged[index].Estimate.TiltMPerS2(link) - TiltMPerS2(link)) / (Nudge * Spread[index]));
        return Filter.Estimate.TiltVariance(link) + (slope * covariance * slope);
    }

    private static double CostOf(Vector<double> values, ChainFilter filter) =>
        filter.Innovations.Sum(innovation => innovation.Cost) + (Math.Pow(((values - Usual) / Spread).L2Norm(), 2) / 2);

    private ChainFilter Pass(Vector<double> at) =>
        new(log, new Guess(at[Scale], at[Friction], at[Dry], at[Noise], Math.Exp(at[Air])), Premise);

    // Sets the covariance, and returns the gradient of the log-likelihood.
    private Vector<double> Linearise()
    {
        int count = Usual.Count;
        nudged = new ChainFilter[count];
        Parallel.For(
            0, count, moved => nudged[moved] = Pass(Values.MapIndexed((i, value) => value + (i == moved ? Nudge * Spread[i] : 0))));
        Matrix<double> information = CreateMatrix.DenseOfDiagonalVector(Spread.PointwisePower(-2));
        Vector<double> downhill = information * (Usual - Values);
        (double[] ofError, double[] ofVariance) = (new double[count], new double[count]);
        foreach ((int at, Innovation seen) in Filter.Innovations.Index())
        {
            for (int i = 0; i < count; i++)
            {
                Innovation moved = nudged[i].Innovations[at];
                ofError[i] = (moved.ErrorM - seen.ErrorM) / Math.Sqrt(seen.VarianceM2) / (Nudge * Spread[i]);
                ofVariance[i] = Math.Log(moved.VarianceM2 / seen.VarianceM2) / (Nudge * Spread[i]);
                downhill[i] += (((seen.Deviations * seen.Deviations) - 1) * ofVariance[i] / 2) - (seen.Deviations * ofError[i]);
            }

            for (int cell = 0; cell < count * count && !seen.Wild; cell++)
            {
                (int i, int j) = Math.DivRem(cell, count);
                information[i, j] += (ofError[i] * ofError[j]) + (ofVariance[i] * ofVariance[j] / 2);
            }
        }

        covariance = information.Inverse();
        return downhill;
    }

    private bool Descend(Vector<double> step)
    {
        double cost = Cost;
        step /= Math.Max(1, Math.Abs(step[Air]) / Spread[Air]);
        for (int halvings = 0; halvings < MostHalvings; halvings++, step /= 2)
        {
            ChainFilter tried = Pass(Values + step);
            if (CostOf(Values + step, tried) < cost)
            {
                (Values, Filter) = (Values + step, tried);
                return true;
            }
        }

        return false;
    }
}

using Firmware.Core.Plans;
using Firmware.Core.Settings;

namespace Eas.Core.Tests;

/// <summary>
/// One unit's law, allocation and saturation as the paper writes them, in doubles and SI units, with r = xᵢ − xⱼ.
/// Unlike the printed formula, both ends of a link use the lower-numbered unit's r and f*.
/// </summary>
internal sealed class ReferenceLaw(FlightPlan plan, UnitSettings settings)
{
    private const double C0 = 3e-7;

    private readonly int _place = plan.PlaceOf(settings.Unit);
    private readonly double _turnsArea = settings.CoilTurns * Math.PI * Math.Pow(settings.CoilRadiusMicrometres / 1e6, 2);
    private readonly double _limit = Math.Min(plan.CurrentLimitMicroamps, settings.CurrentLimitMicroamps) / 1e6;
    private readonly double _mass = settings.MassGrams / 1e3;
    private readonly double[] _sums = new double[2];

    /// <summary>The plan's indices of the unit's links.</summary>
    public int[] Links => [.. new[] { _place - 1, _place }.Where(link => link >= 0 && link < plan.UnitCount - 1)];

    public double[] Amplitudes { get; private set; } = [];

    /// <summary>Of each gap, if the neighbour asks for the same force.</summary>
    public double[] Accelerations { get; private set; } = [0, 0];

    /// <summary>The peak of a sum of sines: a dense search, and a finer one around each of its crests.</summary>
    public static double Peak(int[] harmonics, double[] amplitudes)
    {
        const int Steps = 200;
        double At(double step) => Math.Abs(amplitudes[0] * Math.Sin(harmonics[0] * step * Math.PI / Steps)
            + (amplitudes.Length > 1 ? amplitudes[1] * Math.Sin(harmonics[1] * step * Math.PI / Steps) : 0));
        double[] coarse = [.. Enumerable.Range(0, Steps + 1).Select(step => At(step))];
        double peak = 0;
        double nearly = 0.99 * coarse.Max();
        for (int step = 1; step < Steps; step++)
        {
            if (coarse[step] > nearly && coarse[step] >= coarse[step - 1] && coarse[step] >= coarse[step + 1])
            {
                double at = step;
                for (double move = 0.5; move > 1e-4; move /= 2)
                {
                    at += At(at + 1e-5) > At(at - 1e-5) ? move : -move;
                }

                peak = Math.Max(peak, At(at));
            }
        }

        return peak;
    }

    public void Run(double[] gaps, double[] rates)
    {
        int[] links = Links;
        (double Own, double Other)[] wanted = [.. links.Select((link, end) => Allocate(link, end, gaps[end], rates[end]))];
        double peak = Peak([.. links.Select(link => plan.Links[link].Harmonic)], [.. wanted.Select(pair => pair.Own)]);
        Amplitudes = [.. wanted.Select(pair => pair.Own * _limit / Math.Max(_limit, peak))];
        double[] repulsions = [.. wanted.Select((pair, end) =>
            -C0 * _turnsArea * _turnsArea * Amplitudes[end] * Math.Clamp(pair.Other, -_limit, _limit) / Math.Pow(gaps[end], 4))];
        Accelerations = [.. repulsions.Select((force, end) =>
            (2 * force - (links.Length > 1 ? repulsions[1 - end] : 0)) / _mass)];
    }

    private (double Own, double Other) Allocate(int link, int end, double gap, double rate)
    {
        double direction = plan.Units[link] < plan.Units[link + 1] ? -1 : 1;
        double r = direction * gap;
        double error = r - direction * plan.Links[link].GoalMicrometres / 1e6;
        double micrometres = Math.Round(Math.Abs(error) * 1e6, 6);
        bool integrates = micrometres > plan.IntegratorFromMicrometres && micrometres < plan.IntegratorToMicrometres;
        _sums[end] = integrates ? _sums[end] + error : 0;
        double force = -2 * _mass * Math.Pow(r, 4) / C0 * (
            plan.StiffnessMillionths / 1e6 * (error + plan.DampingMilliseconds / 1e3 * direction * rate)
            + plan.IntegralMillionths / 1e6 * _sums[end]);
        double size = Math.Sqrt(Math.Abs(force) / 2) / _turnsArea;
        (double lower, double higher) = (-Math.Sign(force) * size, Math.Sign(r) * size);
        (double left, double right) = direction < 0 ? (lower, higher) : (higher, lower);
        double share = plan.Links[link].LeftShareMillionths / 1e6;
        return link == _place ? (left * share, right / share) : (right / share, left * share);
    }
}

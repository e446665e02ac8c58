using MathNet.Numerics.Interpolation;

namespace Eas.SelfTest;

/// <summary>A board's speed as the simulator's <c>cpu_scale</c>, from how often its loop updates the output while it is idle.</summary>
public static class BoardSpeed
{
    /// <summary>The slowest board on which flights hold in the simulator.</summary>
    public const double SlowestScale = 4;

    /// <summary>The share by which the result may miss the simulator's scale, from 1 to <see cref="SlowestScale"/>.</summary>
    public const double Accuracy = 0.1;

    // A simulated unit's updates in a period at each of the scales: with one range sensor, and with two.
    // They follow the loop and the cost model. When they no longer fit, BoardSpeedTests prints new ones.
    private static readonly double[][] Updates =
        [[174.5, 102.1, 65.2, 44, 39, 32, 25.2], [151.1, 88.0, 53.5, 38, 28.6, 22, 16.8]];

    public static IReadOnlyList<double> Scales { get; } = [1, 1.5, 2, 2.5, 3, 3.5, 4];

    /// <summary>Follows a power law from each known point to the next, and beyond the outer ones.</summary>
    /// <param name="updates">In one period, while the unit hears syncs and has no plan.</param>
    /// <param name="sensors">How many range sensors it reads: 1 or 2.</param>
    public static double Scale(double updates, int sensors) => Math.Exp(LinearSpline
        .Interpolate(Updates[sensors - 1].Select(known => Math.Log(known)), Scales.Select(scale => Math.Log(scale)))
        .Interpolate(Math.Log(Math.Max(1, updates))));
}

namespace Eas.SelfTest;

/// <summary>A board's speed as the simulator's <c>cpu_scale</c>, from the time that its own jobs take.</summary>
public static class BoardSpeed
{
    /// <summary>The slowest board on which flights hold in the simulator.</summary>
    public const double SlowestScale = 4;

    /// <summary>The share by which the result may miss the simulator's scale, from 1 to <see cref="SlowestScale"/>.</summary>
    public const double Accuracy = 0.1;

    /// <summary>A simulated unit's work at a scale of 1. It follows the firmware and the cost model; BoardSpeedTests holds it.</summary>
    public const double ModelWorkMicroseconds = 9270;

    /// <param name="workMicroseconds">As a unit reports it while it hears syncs and has no plan.</param>
    public static double Scale(double workMicroseconds) => workMicroseconds / ModelWorkMicroseconds;
}

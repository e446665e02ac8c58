namespace Eas.Simulator;

/// <summary>Friction that is too steep near rest for an explicit step, which would chatter: Coulomb's, and a power of the speed.</summary>
public sealed record NonlinearFriction
{
    /// <summary>About the highest speed in the paper's experiments.</summary>
    public const double ReferenceMPerS = 0.01;

    /// <summary>The same at rest and in motion.</summary>
    public double CoulombN { get; init; }

    /// <summary>The force at <see cref="ReferenceMPerS"/>.</summary>
    public double SublinearN { get; init; }

    /// <summary>Above 0, and at most 1.</summary>
    public double Exponent { get; init; } = 0.5;

    public bool Acts => CoulombN > 0 || SublinearN > 0;

    /// <summary>
    /// Moves a mass under a steady force. Friction is taken at the step's end, so it can stop the mass but never turn it round.
    /// Coulomb friction alone comes out exactly.
    /// </summary>
    public (double VelocityMPerS, double TravelM) Step(double velocityMPerS, double forceN, double massKg, double seconds)
    {
        double direction = Math.Sign(velocityMPerS != 0 ? velocityMPerS : forceN);
        double speed = Math.Abs(velocityMPerS);
        double acceleration = ((direction * forceN) - CoulombN) / massKg;
        double reached = speed + (acceleration * seconds);
        if (reached > 0)
        {
            double slowed = Slow(reached, seconds / massKg);
            return (direction * slowed, direction * (speed + slowed) / 2 * seconds);
        }

        if (speed == 0)
        {
            return (0, 0);
        }

        // It stops within the step, and spends the rest of it stuck or moving off the other way.
        double stopS = Math.Min(seconds, speed / -acceleration);
        (double after, double travelM) = Step(0, forceN, massKg, seconds - stopS);
        return (after, (velocityMPerS / 2 * stopS) + travelM);
    }

    // Solves u + k·uᵖ = w for the speed u, in units of the reference. The left side is convex in ln u, so Newton's method
    // in ln u falls steadily from an upper bound to the root.
    private double Slow(double speedMPerS, double secondsPerKg)
    {
        if (SublinearN == 0)
        {
            return speedMPerS;
        }

        double free = speedMPerS / ReferenceMPerS;
        double drag = SublinearN * secondsPerKg / ReferenceMPerS;
        double log = Math.Min(Math.Log(free), Math.Log(free / drag) / Exponent);
        double change;
        do
        {
            (double kept, double lost) = (Math.Exp(log), drag * Math.Exp(Exponent * log));
            change = (kept + lost - free) / (kept + (Exponent * lost));
            log -= change;
        }
        while (change > 1e-7);

        // Not a number only after an underflow, far below any speed that matters.
        return double.IsNaN(log) ? 0 : Math.Exp(log) * ReferenceMPerS;
    }
}

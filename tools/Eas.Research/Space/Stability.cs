using Eas.Simulator;

namespace Eas.Space;

/// <summary>
/// Whether springs and dampers whose force is held for a period bring a formation to rest. Each eigenvalue λ of the graph's
/// Laplacian, weighted by α, is a mode. With the period T, a mode decays exactly if β > T / 2 and λ β T &lt; 2.
/// </summary>
public static class Stability
{
    private const int Iterations = 5000;

    // The iteration nears the eigenvalue from below, and ends closer than this.
    private const double Margin = 1.001;

    public static bool DampsEnough(FormationSettings settings) => settings.BetaS > settings.PeriodS / 2;

    /// <summary>By what factor α β is too large for the stiffest mode, or null if it is not.</summary>
    public static double? Excess(Formation formation)
    {
        double limitPerS2 = 2 / (formation.Settings.BetaS * formation.Settings.PeriodS);
        double[] springs = new double[formation.Satellites.Count];
        foreach (Link link in formation.Links)
        {
            springs[link.Low] += link.AlphaPerS2;
            springs[link.High] += link.AlphaPerS2;
        }

        // No eigenvalue exceeds the springs at both ends of a link, which spares most formations the iteration.
        if (formation.Links.Max(link => springs[link.Low] + springs[link.High]) < limitPerS2)
        {
            return null;
        }

        double factor = Margin * StiffestModePerS2(formation) / limitPerS2;
        return factor >= 1 ? factor : null;
    }

    /// <summary>The largest eigenvalue, by power iteration over the links: a dense solver grows with the size cubed.</summary>
    public static double StiffestModePerS2(Formation formation)
    {
        var noise = new Noise(0, "mode");
        Link[] links = [.. formation.Links];
        double[] shape = [.. formation.Satellites.Select(_ => noise.Gaussian(1))];
        double[] next = new double[shape.Length];
        double length = 1;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            Array.Clear(next);
            double scale = 1 / length;
            foreach (ref readonly Link link in links.AsSpan())
            {
                double pull = scale * link.AlphaPerS2 * (shape[link.Low] - shape[link.High]);
                next[link.Low] += pull;
                next[link.High] -= pull;
            }

            (shape, next) = (next, shape);
            length = Math.Sqrt(shape.Sum(part => part * part));
        }

        return length;
    }
}

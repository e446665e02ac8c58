namespace Eas.Space;

/// <summary>The paper's approximation: only linked satellites pull, with the mean force of where the period found them.</summary>
public sealed class AveragedModel(Formation formation) : IForceModel
{
    private readonly Link[] links = [.. formation.Links];
    private readonly Vector3D[] forcesN = new Vector3D[formation.Satellites.Count];

    public void Advance(Motion motion, ReadOnlySpan<AmplitudePair> amplitudes)
    {
        Array.Clear(forcesN);
        for (int i = 0; i < links.Length; i++)
        {
            Vector3D forceN = amplitudes[i].MeanForceN(links[i].Across(motion.PositionsM));
            forcesN[links[i].Low] += forceN;
            forcesN[links[i].High] -= forceN;
        }

        double periodS = formation.Settings.PeriodS;
        double speedPerNewton = periodS / formation.Settings.Hardware.MassKg;
        for (int i = 0; i < forcesN.Length; i++)
        {
            Vector3D gained = speedPerNewton * forcesN[i];
            motion.PositionsM[i] += periodS * (motion.VelocitiesMPerS[i] + (0.5 * gained));
            motion.VelocitiesMPerS[i] += gained;
        }
    }
}

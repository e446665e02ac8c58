namespace Eas.Space;

/// <summary>Every satellite's sum of tones pulls on every other's, linked or not, from where they are at that instant.</summary>
public sealed class InstantaneousModel(Formation formation) : IForceModel
{
    // The force holds up to twice the highest tone, and so gets eight steps in its shortest cycle.
    private const int StepsPerCycle = 16;

    private readonly Link[] links = [.. formation.Links];
    private readonly Vector3D[] momentsAm2 = new Vector3D[formation.Satellites.Count];

    public static int StepsPerPeriod(Formation formation) => StepsPerCycle * Formation.Cycles(formation.Links.Count - 1);

    /// <summary>Leapfrog: half a drift, a kick with the force at the step's middle, and the other half.</summary>
    public void Advance(Motion motion, ReadOnlySpan<AmplitudePair> amplitudes)
    {
        int steps = StepsPerPeriod(formation);
        double stepS = formation.Settings.PeriodS / steps;
        for (int step = 0; step < steps; step++)
        {
            Drift(motion, stepS / 2);
            SumTones(amplitudes, (step + 0.5) / steps);
            Kick(motion, stepS);
            Drift(motion, stepS / 2);
        }
    }

    private static void Drift(Motion motion, double timeS)
    {
        for (int i = 0; i < motion.PositionsM.Length; i++)
        {
            motion.PositionsM[i] += timeS * motion.VelocitiesMPerS[i];
        }
    }

    private void SumTones(ReadOnlySpan<AmplitudePair> amplitudes, double shareOfPeriod)
    {
        Array.Clear(momentsAm2);
        for (int i = 0; i < links.Length; i++)
        {
            double wave = double.SinPi(2 * Formation.Cycles(i) * shareOfPeriod);
            momentsAm2[links[i].Low] += wave * amplitudes[i].LowAm2;
            momentsAm2[links[i].High] += wave * amplitudes[i].HighAm2;
        }
    }

    private void Kick(Motion motion, double timeS)
    {
        Hardware hardware = formation.Settings.Hardware;
        double speedPerNewton = timeS / hardware.MassKg;
        for (int own = 0; own < momentsAm2.Length; own++)
        {
            for (int other = own + 1; other < momentsAm2.Length; other++)
            {
                // The force has no bound inside a collision, which is only looked for at the period's end.
                Vector3D apartM = motion.PositionsM[own] - motion.PositionsM[other];
                if (apartM.Length > hardware.RadiusM)
                {
                    Vector3D gained = speedPerNewton * Dipoles.ForceN(apartM, momentsAm2[own], momentsAm2[other]);
                    motion.VelocitiesMPerS[own] += gained;
                    motion.VelocitiesMPerS[other] -= gained;
                }
            }
        }
    }
}

namespace Eas.Simulator.LeastTime;

/// <summary>
/// The motion of a <see cref="Move"/>, made linear around a path. Its variables are the square of a stretch of time, and then each
/// step's drives times that square. Slowing a path by some factor takes its square less force, so only friction feels the stretch.
/// </summary>
internal sealed class LinearMove
{
    private const double SlopeStepM = 1e-5;

    private readonly Move move;
    private readonly double[] stepsS;
    private readonly Path around;
    private readonly double[] pullsN;
    private readonly double[] slopesNPerM;
    private readonly (double Decay, double FirstS, double SecondS2)[] glides;

    /// <param name="drives">Those of the path, by step and then by link.</param>
    public LinearMove(Move move, double[] stepsS, Path around, double[] drives)
    {
        (this.move, this.stepsS, this.around) = (move, stepsS, around);
        double Pull(int index, double offsetM) => move.FullPullN(index % move.Links, around.MiddleGapsM[index] + offsetM);
        pullsN = [.. drives.Select((_, index) => Pull(index, 0))];
        slopesNPerM = [.. drives.Select((drive, index) => drive * (Pull(index, SlopeStepM) - pullsN[index]) / SlopeStepM)];
        glides = [.. stepsS.SelectMany(stepS => move.MassesKg.Select(massKg => Glide(move.FrictionNsPerM / massKg, stepS)))];
    }

    public Path Fly(double[] variables)
    {
        (int links, int units) = (move.Links, move.Links + 1);
        var path = new Path(new double[pullsN.Length], new double[pullsN.Length], new double[glides.Length], new double[links]);
        (double[] gapsM, double[] speeds, double[] forcesN) = ([.. move.StartsM], new double[units], new double[units]);
        for (int step = 0; step < stepsS.Length; step++)
        {
            for (int unit = 0; unit < units; unit++)
            {
                forcesN[unit] = -move.FrictionNsPerM * around.TravelsM[(step * units) + unit] / stepsS[step] * (variables[0] - 1) / 2;
            }

            for (int link = 0, index = step * links; link < links; link++, index++)
            {
                path.MiddleGapsM[index] = gapsM[link] + ((speeds[link + 1] - speeds[link]) * stepsS[step] / 2);
                double pullN = (pullsN[index] * variables[1 + index])
                    + (slopesNPerM[index] * (path.MiddleGapsM[index] - around.MiddleGapsM[index]));
                forcesN[link] += pullN;
                forcesN[link + 1] -= pullN;
            }

            for (int unit = 0, index = step * units; unit < units; unit++, index++)
            {
                (double decay, double firstS, double secondS2) = glides[index];
                double acceleration = forcesN[unit] / move.MassesKg[unit];
                path.TravelsM[index] = (speeds[unit] * firstS) + (acceleration * secondS2);
                speeds[unit] = (speeds[unit] * decay) + (acceleration * firstS);
            }

            for (int link = 0; link < links; link++)
            {
                gapsM[link] += path.TravelsM[(step * units) + link + 1] - path.TravelsM[(step * units) + link];
                path.EndGapsM[(step * links) + link] = gapsM[link];
                path.LastRatesMPerS[link] = speeds[link + 1] - speeds[link];
            }
        }

        return path;
    }

    // What is left of a speed after a step, and its first and second integrals over the step.
    private static (double Decay, double FirstS, double SecondS2) Glide(double ratePerS, double stepS)
    {
        double decay = Math.Exp(-ratePerS * stepS);
        double firstS = (1 - decay) / ratePerS;
        return ratePerS * stepS < 1e-5 ? (decay, stepS, stepS * stepS / 2) : (decay, firstS, (stepS - firstS) / ratePerS);
    }

    /// <summary>Gaps are by step and then by link, and travels by step and then by unit.</summary>
    internal sealed record Path(double[] MiddleGapsM, double[] EndGapsM, double[] TravelsM, double[] LastRatesMPerS);
}

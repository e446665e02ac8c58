using Eas.Runs;

namespace Eas.Simulator.LeastTime;

/// <summary>
/// Finds a <see cref="SettlingLimit"/> by sequential quadratic programs. The drives are constant in each step. The approach's steps
/// end with every gap in its band, and the stay's steps bring all gaps to rest without leaving it. Each round makes the motion
/// linear around the last path and shortens the time as far as it can. A growing penalty on changed drives makes the path settle.
/// </summary>
internal sealed class SettlingSearch(Move move)
{
    private const int ApproachSteps = 32;
    private const int StaySteps = 14;
    private const int Steps = ApproachSteps + StaySteps;
    private const int MostRounds = 60;
    private const double BandM = MetricsAccumulator.SettlingBandM;
    private const double Millimetre = 1e-3;

    // The linear force is trusted this far from the last path, as a share of the gap.
    private const double Trusted = 0.15;

    private readonly int links = move.Links;

    /// <summary>Null if the rounds do not converge.</summary>
    public SettlingLimit? Run(CancellationToken cancel)
    {
        double farthestM = move.StartsM.Zip(move.GoalsM, (start, goal) => Math.Abs(goal - start)).Max() - BandM;
        if (farthestM < 1e-6)
        {
            return new SettlingLimit(0, IsBound: false, []);
        }

        double acceleration = SlowestAcceleration();
        double staySeconds = 1.5 * Math.Sqrt(2 * 2 * BandM / acceleration);
        double seconds = 2 * Math.Sqrt(farthestM / acceleration);
        double[] drives = new double[Steps * links];
        LinearMove.Path path = Guess();
        for (int round = 0; round < MostRounds; round++)
        {
            double[] stepsS = StepsS(seconds, staySeconds);
            var motion = new LinearMove(move, stepsS, path, drives);
            double penalty = 0.01 * Math.Pow(1.4, round) / drives.Length;
            if (Program(motion, path, drives, penalty, staySeconds).Solve([1, .. drives], cancel) is not { } best)
            {
                // Friction is linear in the stretch only nearby, so a time that is far too short has no solution.
                seconds *= 2;
                continue;
            }

            LinearMove.Path next = motion.Fly(best);
            double movedM = next.MiddleGapsM.Zip(path.MiddleGapsM, (now, before) => Math.Abs(now - before)).Max();
            double stretch = Math.Sqrt(best[0]);
            (path, seconds, drives) = (next, seconds * stretch, [.. best.Skip(1).Select(drive => drive / best[0])]);
            if (movedM < 0.3 * Millimetre && Math.Abs(stretch - 1) < 2e-4)
            {
                return new SettlingLimit(
                    seconds, IsBound: links > 2, [.. stepsS.Zip(drives.Chunk(links), (stepS, each) => (stepS * stretch, each))]);
            }
        }

        return null;
    }

    // The stay's steps grow, since the hard braking comes first.
    private static double[] StepsS(double approachS, double stayS)
    {
        double[] weights = [.. Enumerable.Range(0, StaySteps).Select(step => Math.Pow(1.12, step))];
        return [.. Enumerable.Repeat(approachS / ApproachSteps, ApproachSteps), .. weights.Select(each => stayS * each / weights.Sum())];
    }

    // Of all gaps together at their goals, which takes the most force. It only sizes the steps.
    private double SlowestAcceleration()
    {
        double centre = move.MassesKg.Select((massKg, place) => massKg * place).Sum() / move.MassesKg.Sum();
        return Enumerable.Range(0, links).Min(link => move.FullPullN(link, move.GoalsM[link]) / Math.Min(links, 2)
            / move.MassesKg.Take(link + 1).Select((massKg, place) => massKg * (centre - place)).Sum());
    }

    private LinearMove.Path Guess()
    {
        double[] Gaps(double intoStep) =>
        [
            .. from step in Enumerable.Range(0, Steps)
               from link in Enumerable.Range(0, links)
               let done = Math.Min(1, (step + intoStep) / ApproachSteps)
               select double.Lerp(move.StartsM[link], move.GoalsM[link], done * done * (3 - (2 * done))),
        ];
        return new LinearMove.Path(Gaps(0.5), Gaps(1), new double[Steps * (links + 1)], new double[links]);
    }

    private QuadraticProgram Program(LinearMove motion, LinearMove.Path last, double[] drives, double penalty, double staySeconds)
    {
        const double Unbounded = double.PositiveInfinity;
        var program = new QuadraticProgram([1, .. drives.Select(drive => -penalty * drive)], [0, .. drives.Select(_ => penalty)]);
        int size = drives.Length + 1;
        LinearMove.Path idle = motion.Fly(new double[size]);
        LinearMove.Path[] responses =
            [.. Enumerable.Range(0, size).Select(one => motion.Fly([.. Enumerable.Range(0, size).Select(each => each == one ? 1.0 : 0)]))];

        // In millimetres, which keeps the numbers near 1. Later steps cannot act on an earlier one.
        void Keep(Func<LinearMove.Path, double> metres, int step, double lowM, double highM)
        {
            double idleM = metres(idle);
            double[] row = [.. responses.Take(1 + ((step + 1) * links)).Select(response => (metres(response) - idleM) / Millimetre)];
            program.Require((lowM - idleM) / Millimetre, row[0], 1, row[1..], (highM - idleM) / Millimetre);
        }

        // A round may at most halve the time.
        program.Require(0.25, 1, 1, [], Unbounded);
        for (int step = 0; step < Steps; step++)
        {
            for (int link = 0; link < links; link++)
            {
                int index = (step * links) + link;
                (double lowM, double highM) = Allowed(link, settled: step >= ApproachSteps - 1);
                double lastM = last.EndGapsM[index];
                Keep(path => path.EndGapsM[index], step, Math.Max(lowM, lastM * (1 - Trusted)), Math.Min(highM, lastM * (1 + Trusted)));
                foreach (double[] edge in DriveEdges(link))
                {
                    program.Require(-Unbounded, -1, 1 + index, edge, 0);
                }
            }
        }

        foreach (int link in Enumerable.Range(0, links))
        {
            Keep(path => path.LastRatesMPerS[link] * staySeconds, Steps - 1, -0.05 * Millimetre, 0.05 * Millimetre);
        }

        return program;
    }

    // Each edge's sum over this link's drive, and the next one's, is at most 1.
    private IEnumerable<double[]> DriveEdges(int link) => links == 1
        ? [[1], [-1]]
        : (move.Sharing.ElementAtOrDefault(link) ?? []).SelectMany(edge => (double[][])
            [[edge.Left, edge.Right], [edge.Left, -edge.Right], [-edge.Left, edge.Right], [-edge.Left, -edge.Right]]);

    private (double LowM, double HighM) Allowed(int link, bool settled)
    {
        (double startM, double goalM) = (move.StartsM[link], move.GoalsM[link]);
        double freeM = settled ? BandM : double.PositiveInfinity;
        double leastM = Math.Min(move.LeastGapM(link), Math.Min(startM, goalM));
        return (
            Math.Max(leastM, goalM - (goalM < startM ? SettlingLimit.OvershootM : freeM)),
            goalM + (goalM > startM ? SettlingLimit.OvershootM : freeM));
    }
}

using Eas.Boards;
using Eas.Experiments;
using Eas.Ground;

namespace Eas.SelfTest;

/// <summary>
/// One run that pushes and pulls every link equally. An open-loop plan cannot change its sign, and between two runs the gliders
/// would coast for seconds. So this is the paper's law with a very weak spring and no damper, whose goal jumps from far outside the
/// gap to as far inside it. The gliders move a few millimetres, and the force is all but constant between two jumps.
/// </summary>
internal static class PushPlan
{
    // Watched before and after the push, to tell its motion from a drift.
    private const double LeadInS = 3;
    private const double TailS = 3;

    // A goal must be able to lie this far on both sides of a gap.
    private const double LeastReachM = 0.015;

    // A gap moves in proportion to its stroke: how far its goal is, times the spring. The spring is α × the push's length².
    // A stiff one gives a reversed coil time to run away, so it is only as stiff as the room for the goals demands.
    private const double StrokeM = 0.125;
    private const double SoftestSpring = 1;
    private const double StiffestSpring = 3;

    private const double ShortestS = 12;
    private const double PatientS = 16;
    private const double LongestS = 24;

    // The limiter would make a push and its pull unequal.
    private const double CurrentShare = 0.92;

    // Slower than this, the gliders count as being at rest.
    private const double RestMS = 1.5e-3;

    // Keeps a rounded goal above the smallest that a unit takes.
    private const double RoundingM = 1e-4;

    /// <summary>The larger of the minimum gaps of a link's two units.</summary>
    public static double MinimumGapM(Experiment experiment, int link) =>
        Math.Max(experiment.UnitAt(link).Limits.MinimumGapMetres, experiment.UnitAt(link + 1).Limits.MinimumGapMetres);

    /// <summary>Why a push would be unsafe for this link, and the cure; null if it is safe.</summary>
    public static (string Why, string Cure)? Objection(LinkEnds? link, double minimumGapM)
    {
        string place = Invariant($"Set each gap to between {minimumGapM + 0.07:0.##} and {Math.Max(0.6, minimumGapM + 0.1):0.##} m, ")
            + "and test again.";
        return link switch
        {
            null => ("is not watched from both ends", "Cure what is named above, and test again."),
            _ when link.GapM < minimumGapM + LiveGoals.MarginM + LeastReachM => (Invariant($"is too short, at {link.GapM:F3} m"), place),
            _ when link.GapM > ExperimentLimits.GapM.Max + LeastReachM => (Invariant($"is too long, at {link.GapM:F3} m"), place),
            _ when link.DifferenceM > Math.Clamp(RoomM(link.GapM, minimumGapM), LeastReachM, 0.035) =>
                ("has ends that disagree", "Cure what is named above, and test again."),
            _ when Math.Abs(link.RateMS) > RestMS + (4 * link.RateDeviationMS) =>
                (Invariant($"moves at {Math.Abs(link.RateMS) * 1e3:F1} mm/s"),
                    "Level the track, bring the gliders to rest, and test again."),
            _ => null,
        };
    }

    /// <summary>The run, in sines, with the units, frequencies and limit of <paramref name="experiment"/>, for these gaps.</summary>
    public static Experiment For(Experiment experiment, IReadOnlyList<double> gapsM, double reportLoss)
    {
        double limitA = Math.Min(experiment.CurrentLimitA, CoilVoltage.HighestCurrentA(experiment with { Tones = Tones.Sine }));
        IReadOnlyList<UnitDescription> units = experiment.AllUnits();
        double[] roomsM = [.. gapsM.Select((gapM, link) => RoomM(gapM, MinimumGapM(experiment, link)))];

        // A unit shares its current among its links by the squares of their gaps.
        double ToneA(int link, int place) => CurrentShare * Math.Min(limitA, units[place].Limits.CurrentAmps)
            * gapsM[link] * gapsM[link] / gapsM.Take(Math.Max(0, place - 1)..(place + 1)).Sum(gapM => gapM * gapM);

        // By link, the most force per mass that the units' own dipole model may ask for.
        double[] strongest = [.. gapsM.Select((gapM, link) =>
            CoilForce.Dipoles(units[link].Coil, units[link + 1].Coil, gapM) * ToneA(link, link) * ToneA(link, link + 1) / 2
            * ((1 / units[link].MassKilograms) + (1 / units[link + 1].MassKilograms)) / 2)];
        double spring = Math.Clamp(0.8 * StrokeM / Math.Max(LeastReachM, roomsM.Min()), SoftestSpring, StiffestSpring);

        // A short stroke, or a loss of many reports, is made up for by time.
        double leastS = spring >= StiffestSpring || reportLoss > 0.3 ? PatientS : ShortestS;
        double lengthS = Math.Round(Math.Clamp(Math.Sqrt(StrokeM / strongest.Min()), leastS, LongestS));
        double alpha = spring / (lengthS * lengthS);
        double[] reachesM = [.. roomsM.Select((roomM, link) => Math.Min(Math.Min(roomM, StrokeM / spring), strongest[link] / alpha))];

        // Neighbouring links turn three and four times: one pattern is odd and the other even, which tells their forces apart.
        // Three turns move a gap further, so the link that can do least gets them.
        int feeblest = Array.IndexOf(reachesM, reachesM.Min());
        double[][] turnsS = [.. gapsM.Select((_, link) => TurnsS((link + feeblest) % 2 == 0 ? 3 : 4, lengthS))];
        double GoalM(int link, double timeS) => Math.Min(
            ExperimentLimits.GapM.Max,
            timeS >= LeadInS + lengthS ? gapsM[link]
                : gapsM[link] + (turnsS[link].Count(turn => turn <= timeS) % 2 == 0 ? reachesM[link] : -reachesM[link]));
        return new Experiment
        {
            Name = experiment.Name,
            Units = experiment.Units,
            Hardware = experiment.Hardware,
            Described = experiment.Described,
            Controller = ControllerKind.Paper,
            ControlStartS = LeadInS,
            DurationS = LeadInS + lengthS + TailS,
            CurrentLimitA = limitA,
            Gains = Gains.Paper(experiment.Units.Count) with { Alpha = alpha, Beta = 0, Rho = 0 },
            Filter = Filter.Paper(experiment.Units.Count),
            Links =
            [
                .. experiment.Links.Select((link, index) => new Experiments.Link
                {
                    FrequencyHz = link.FrequencyHz,
                    StartM = gapsM[index],
                    GoalM = GoalM(index, 0),
                    LeftShare = Math.Clamp(
                        Math.Sqrt(ToneA(index, index) / ToneA(index, index + 1)), ExperimentLimits.Share.Min, ExperimentLimits.Share.Max),
                }),
            ],
            GoalChanges =
            [
                .. turnsS.SelectMany(turns => turns).Append(LeadInS + lengthS).Distinct().Order()
                    .Select(timeS => new GoalChange(timeS, [.. gapsM.Select((_, link) => GoalM(link, timeS))])),
            ],
        };
    }

    private static double RoomM(double gapM, double minimumGapM) =>
        Math.Max(0, Math.Min(gapM - minimumGapM - LiveGoals.MarginM - RoundingM, ExperimentLimits.GapM.Max - gapM));

    // A force that turns at the n inner extremes of a Chebyshev polynomial has no moments below the nth. So it leaves no speed and
    // no displacement, whatever its sign and size, and hardly any under friction or the spring.
    private static double[] TurnsS(int turns, double lengthS) =>
        [.. Enumerable.Range(1, turns).Select(turn => Math.Round(LeadInS + (lengthS * (1 - double.CosPi(turn / (turns + 1.0))) / 2), 1))];
}

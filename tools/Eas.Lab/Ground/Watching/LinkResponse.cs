using System.Numerics;

namespace Eas.Ground.Watching;

/// <summary>
/// Holds a link's motion against its force. A fault may begin at any time, so it keeps stretches of many lengths, about two for each
/// doubling. Dry friction is steady only while the gliders slide one way, so only such stretches can accuse the coils.
/// </summary>
internal sealed class LinkResponse
{
    private const string NoResponse = "no-response";

    // Differences of deviance: five and a half deviations stop a run, three explain a stop, and two excuse a link that strays.
    private const double Proof = 30;
    private const double Hint = 9;
    private const double Excuse = 4;
    private const double HeavyDragCost = 25;
    private const double LightDragPerS = 0.12;

    private const int NewStretchPeriods = 5;
    private const int ShortestPeriods = 15;
    private const int LongestPeriods = 1000;
    private const int Failures = 16;
    private const double SlidM = 0.006;
    private const double StalledS = 10;
    private const double StalledAskedM = 0.035;
    private const double BrieflyStalledS = 2.2;
    private const int BriskPeriods = 60;
    private const double BriskMS = 0.008;

    // A track on which gliders rest at all is level to within this.
    private const double LevelN = 0.3e-3;

    private readonly List<Stretch> stretches = [];
    private readonly Moment[] past = new Moment[LongestPeriods + 1];
    private int periods;
    private int begun;
    private Moment now;
    private (int Period, int Way) brisk;
    private FirstPush? push;
    private Stretch? sinceGoal;

    private double LevelMS2 => LevelN * now.PerNewton;

    /// <summary>Takes a period of control.</summary>
    /// <param name="newGoal">Whether the force that moves this period's ranges is the first towards a goal.</param>
    public void Add(in Moment moment, bool newGoal)
    {
        if (newGoal)
        {
            // Dry friction that holds a resting glider against a small force is no fault. So later goals must ask for more.
            sinceGoal = new Stretch(0, moment);
            push = new FirstPush(sinceGoal, moment, periods == 0 ? 0.05 : 0.2);
            stretches.Add(sinceGoal);
        }

        now = moment;
        brisk = Math.Abs(now.RateMS) > BriskMS + (3 * now.DeviationM) ? (periods, Math.Sign(now.RateMS)) : brisk;
        if (periods % NewStretchPeriods == 0)
        {
            stretches.RemoveAll(IsSpent);
            stretches.Add(new Stretch(++begun, moment));
        }

        past[++periods % past.Length] = moment;
        foreach (Stretch stretch in stretches)
        {
            stretch.Add(moment);
        }

        push = push?.Add(moment) == true ? push : null;
    }

    /// <summary>What must stop the run, if anything.</summary>
    public Suspicion? Fault() =>
        (push?.HasFailed() == true ? sinceGoal : stretches.Find(IsStalled)) is { } still ? Unmoved(still)
        : Worst(Proof) is { } stretch ? Blame(stretch)
        : null;

    /// <summary>What is wrong enough to be the cause of something else that ended the run.</summary>
    public Suspicion? Doubt() => Fault() ?? (Worst(Hint) is { } stretch ? Blame(stretch) : null);

    /// <summary>What is likely enough to be told at the end of a run, though it did not stop it.</summary>
    public Suspicion? Likely() => Worst(2 * Hint) is { } stretch ? Blame(stretch) : null;

    /// <summary>Whether one sound rig explains the present swing better than a level one whose coils failed in it.</summary>
    /// <param name="wayM">The last part of the swing, which a failure would have had to cause.</param>
    public bool Responds(double wayM) => Worst(Hint) is null && Margin(wayM) > Excuse;

    /// <summary>The likeliest cause on a level track, where there is no proof; null if the coils are not against the motion.</summary>
    public Suspicion? Guess() => LongestAgainstForce() is { } longest ? Blame(longest) : null;

    /// <summary>Whether it slides against its coils, but has lost at least half the speed that they should have taken.</summary>
    public bool IsBraking() => LongestAgainstForce() is { } longest && longest.GainedMS / longest.AskedRateMS > 0.5;

    private static Suspicion Unmoved(Stretch stretch) => new(
        NoResponse,
        $"does not respond: {Story(stretch)} Check that the air is on, and both coils' leads and amplifiers. Then run eas selftest."
        + (stretch.IsFlatOut ? "" : " If that passes, level the track: a tilt can outweigh a law that uses only part of the current."));

    private static string Story(Stretch stretch) =>
        Invariant($"for {stretch.Seconds:F1} s its coils were to {(stretch.MeanForceN > 0 ? "push" : "pull")} ")
        + Invariant($"with {Math.Abs(stretch.MeanForceN) * 1e3:F1} mN on average, and the units moved ")
        + Invariant($"{Math.Abs(stretch.MovedM) * 1e3:F0} mm {(stretch.MovedM > 0 ? "apart" : "together")}.");

    private Stretch? LongestAgainstForce() => stretches
        .Where(stretch => stretch.Periods >= ShortestPeriods && SlidAgainstForce(stretch) && Math.Abs(stretch.MeanForceN) > Stretch.DrivenN)
        .Where(stretch => stretch.Best(Rigs.Broken(LevelMS2)).Fits)
        .MaxBy(stretch => Math.Abs(stretch.AskedM));

    // Heavy friction can hide slow progress for a while, but not in a link that has just moved briskly the same way.
    private bool IsStalled(Stretch stretch) =>
        stretch.IsStill(now.DeviationM)
        && ((stretch.Seconds >= StalledS && Math.Abs(stretch.AskedM) >= StalledAskedM)
            || (stretch.Seconds >= BrieflyStalledS && periods - brisk.Period < BriskPeriods && brisk.Way * stretch.AskedM > 0));

    // Coasting never gathers speed. Only reversed coils, or a tilt, do that against the force.
    private bool IsReversed(Stretch stretch) =>
        stretch.Periods >= ShortestPeriods && stretch.IsOneWay && stretch.MovedM * stretch.AskedRateMS < 0
        && stretch.GainedMS * Math.Sign(stretch.MovedM) > 0.2 * Math.Abs(stretch.AskedRateMS)
        && stretch.Best(Rigs.Dead(LevelMS2)).Deviance - stretch.Best(Rigs.Broken(LevelMS2)).Deviance > Hint;

    private Suspicion Blame(Stretch accused) => stretches.Find(IsReversed) is { } reversed
        ? new(
            "wrong-way",
            $"moves the wrong way: {Story(reversed)} One coil's leads may be swapped, or the track far from level. Run eas selftest.")
        : Unmoved(accused);

    private double Margin(double wayM)
    {
        // The swing began where the spread was furthest from here, since it last turned.
        int way = Math.Sign(now.RateMS);
        double BackM(int period) => way * (now.SmoothM - Past(period).SmoothM);
        int start = periods;
        int oldest = Math.Max(1, periods - LongestPeriods);
        for (int period = periods; period >= oldest && BackM(period) > BackM(start) - (10 * now.DeviationM); period--)
        {
            start = BackM(period) > BackM(start) ? period : start;
        }

        int latest = periods;
        while (latest > start && BackM(latest) < wayM)
        {
            latest--;
        }

        // Heavy friction on a steep tilt can mimic coasting, so that explanation has to be far better.
        Stretch swing = Refit(start, periods);
        double sound = Math.Min(
            swing.Best(swing.SoundRigs with { MostDragPerS = LightDragPerS }).Deviance, swing.Sound.Deviance + HeavyDragCost);
        double Failed(int period) =>
            Refit(start, period).Best(Rigs.Working(LevelMS2)).Deviance + Refit(period, periods).Best(Rigs.Broken(LevelMS2)).Deviance;
        return Enumerable.Range(0, Failures + 1).Select(index => start + ((latest - start) * index * index / (Failures * Failures)))
            .Min(Failed) - sound;
    }

    private Stretch Refit(int from, int to)
    {
        var stretch = new Stretch(0, Past(from));
        for (int period = from + 1; period <= to; period++)
        {
            stretch.Add(Past(period));
        }

        return stretch;
    }

    private Moment Past(int period) => past[period % past.Length];

    // The stretch that speaks most against a sound rig, if by more than this.
    private Stretch? Worst(double least)
    {
        Stretch? worst = null;
        foreach (Stretch stretch in stretches)
        {
            if (stretch.Periods >= ShortestPeriods && (stretch.IsFlatOut || Slid(stretch))
                && stretch.Broken is { Fits: true } broken && stretch.Sound.Deviance - broken.Deviance is var lead && lead > least)
            {
                (worst, least) = (stretch, lead);
            }
        }

        return worst;
    }

    private bool SlidAgainstForce(Stretch stretch) => stretch.MovedM * now.CoilsMS2 < 0 && Slid(stretch, 3);

    // With the force, gliders that stuck at first and then broke loose would look like a weak coil.
    private bool Slid(Stretch stretch) => SlidAgainstForce(stretch) || (Slid(stretch, 0) && Slid(stretch, 1) && Slid(stretch, 3));

    // Whether it went one way, and did its share of that in this quarter.
    private bool Slid(Stretch stretch, int quarter)
    {
        double movedM = Math.Abs(stretch.MovedM);
        if (movedM < SlidM + (4 * now.DeviationM) || stretch.SetbackM > (8 * now.DeviationM) + (0.1 * movedM))
        {
            return false;
        }

        int length = (Math.Min(stretch.Periods, LongestPeriods) - 1) / 4;
        int end = periods - ((3 - quarter) * length);
        return (Past(end).SmoothM - Past(end - length).SmoothM) * Math.Sign(stretch.MovedM) > 0.12 * movedM;
    }

    private bool IsSpent(Stretch stretch) => stretch != sinceGoal
        && stretch.Periods >= Math.Min(LongestPeriods, 4L * NewStretchPeriods << BitOperations.TrailingZeroCount(stretch.Number | 1024));
}

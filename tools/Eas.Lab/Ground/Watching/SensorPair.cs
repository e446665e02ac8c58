namespace Eas.Ground.Watching;

/// <summary>The two sensors of a link, which measure the same gap, and so check each other.</summary>
internal sealed class SensorPair(int leftUnit, int rightUnit)
{
    /// <summary>The most by which ends that arm may differ.</summary>
    private const double LargestDifferenceM = 0.04;

    // A gap can be wrong by all of one sensor's error, and goes on moving until the stop.
    private const double LargestChangeM = 0.025;

    // Enough to explain another finding, but not to stop a run.
    private const double SuspectChangeM = 0.01;
    private const int BaselinePeriods = 20;
    private const int SlowPeriods = 50;
    private const double ErraticM = 0.004;
    private const double ErraticVarianceRatio = 16;

    // Until control starts, a hand may be placing the gliders.
    private const double JumpM = 0.015;
    private const double JumpAtRestM = 0.045;
    private const int JumpPeriods = 15;

    // After a jump at one end, the other may take this long to show the same.
    private const int OtherJumpPeriods = 3;

    private readonly EndTrack left = new();
    private readonly EndTrack right = new();
    private int compared;
    private int sinceLeftJump = int.MaxValue / 2;
    private int sinceRightJump = int.MaxValue / 2;
    private double recentDifferenceM;
    private (int Period, int Unit, double SurpriseM) outlier = (-JumpPeriods, 0, 0);
    private int period;

    public bool IsKnown => left.IsKnown && right.IsKnown;

    public bool IsSettled => left.IsSettled && right.IsSettled;

    /// <summary>Midway between the ends, smoothed.</summary>
    public double GapM => (left.GapM + right.GapM) / 2;

    public double RateMS => (left.RateMS + right.RateMS) / 2;

    /// <summary>Whether either end gave a range in this period.</summary>
    public bool IsMeasured => left.Missed == 0 || right.Missed == 0;

    /// <summary>Midway between the ends, from this period alone; <see cref="GapM"/> if neither gave a range.</summary>
    public double RangeM => (left.Missed, right.Missed) switch
    {
        (0, 0) => (left.RangeM + right.RangeM) / 2,
        (0, _) => left.RangeM - (recentDifferenceM / 2),
        (_, 0) => right.RangeM + (recentDifferenceM / 2),
        _ => GapM,
    };

    /// <summary>Of <see cref="RangeM"/>.</summary>
    public double VarianceM2 => (left.VarianceM2 + right.VarianceM2) / (left.Missed + right.Missed == 0 ? 4 : 2);

    /// <summary>The deviation of <see cref="GapM"/>.</summary>
    public double GapDeviationM => Math.Sqrt(EndTrack.SmoothedShare * (left.VarianceM2 + right.VarianceM2) / 4);

    /// <summary>The left end's range less the right's, in the run's first seconds.</summary>
    public double FirstDifferenceM { get; private set; }

    /// <summary>The same over the last 5 s.</summary>
    public double DifferenceM { get; private set; }

    /// <summary>How far <see cref="DifferenceM"/> has ever been from <see cref="FirstDifferenceM"/>, beyond what noise explains.</summary>
    public double DriftM { get; private set; }

    public string Readings => Invariant($"unit {leftUnit} reads {left.RangeM:F3} m and unit {rightUnit} reads {right.RangeM:F3} m");

    // By the quieter end, so that a wild sensor cannot excuse itself.
    private double DifferenceDeviationM => Math.Sqrt(2 * EndTrack.SmoothedShare * Math.Min(left.VarianceM2, right.VarianceM2));

    private bool CanCompare => IsSettled && left.IsRecent && right.IsRecent;

    public void Step(double? leftM, double? rightM, bool controlled)
    {
        sinceLeftJump = Follow(left, leftM, controlled) && sinceLeftJump >= JumpPeriods ? 0 : sinceLeftJump + 1;
        sinceRightJump = Follow(right, rightM, controlled) && sinceRightJump >= JumpPeriods ? 0 : sinceRightJump + 1;
        period++;
        (EndTrack odd, EndTrack other, int unit) =
            Math.Abs(left.SurpriseM) > Math.Abs(right.SurpriseM) ? (left, right, leftUnit) : (right, left, rightUnit);
        if (IsSettled && Math.Abs(odd.SurpriseM - other.SurpriseM) > Math.Max(SuspectChangeM, 8 * Math.Sqrt(other.VarianceM2)))
        {
            outlier = (period, unit, odd.SurpriseM);
        }

        if (leftM - rightM is not { } differenceM)
        {
            return;
        }

        compared++;
        recentDifferenceM += (differenceM - recentDifferenceM) / Math.Min(compared, BaselinePeriods);
        DifferenceM += (differenceM - DifferenceM) / Math.Min(compared, SlowPeriods);
        FirstDifferenceM = compared <= BaselinePeriods ? DifferenceM : FirstDifferenceM;
        double driftM = DifferenceM - FirstDifferenceM;
        DriftM = Math.Abs(driftM) > Math.Max(Math.Abs(DriftM), 2.5 * DifferenceDeviationM) ? driftM : DriftM;
    }

    /// <summary>What must stop the run, if anything.</summary>
    public Suspicion? Fault() =>
        Erratic(ErraticVarianceRatio)
        ?? (sinceLeftJump < JumpPeriods && sinceRightJump < JumpPeriods ? BothJumped()
            : Math.Min(sinceLeftJump, sinceRightJump) < OtherJumpPeriods ? null
            : Disagreement(LargestChangeM));

    /// <summary>What is wrong enough with a sensor to be the cause of something else that ended the run.</summary>
    public Suspicion? Doubt() => Fault() ?? Erratic(ErraticVarianceRatio / 2) ?? Disagreement(SuspectChangeM) ?? Outlier();

    private static bool Follow(EndTrack end, double? rangeM, bool controlled)
    {
        // The longer an end was not heard, the further its gap can have gone.
        double allowedM = (controlled ? JumpM : JumpAtRestM) + (6 * Math.Sqrt(end.VarianceM2)) + (0.003 * end.Missed);
        end.Step(rangeM);
        return end.IsSettled && Math.Abs(end.SurpriseM) > allowedM;
    }

    private Suspicion BothJumped() => new(
        "gap-jumped",
        $"jumped at both ends, faster than a glider can move. Now {Readings}. Look for something in the sensors' cones.");

    private Suspicion? Outlier() => period - outlier.Period < JumpPeriods
        ? new(
            "sensor-erratic",
            Invariant($"has an erratic sensor: a range of unit {outlier.Unit} was {Math.Abs(outlier.SurpriseM) * 1e3:F0} mm off. ")
            + $"Now {Readings}. Check that sensor's cone, its reflector and its cable.",
            outlier.Unit)
        : null;

    private Suspicion? Erratic(double ratio)
    {
        (EndTrack rough, EndTrack quiet, int unit) =
            left.VarianceM2 > right.VarianceM2 ? (left, right, leftUnit) : (right, left, rightUnit);

        // A slow unit's ranges come so far apart that a gap's own acceleration looks like scatter.
        double erraticM = ErraticM * Math.Max(1, 1.5 * rough.UsuallyMissed);
        return CanCompare && rough.VarianceM2 > Math.Max(erraticM * erraticM, ratio * quiet.VarianceM2)
            && Math.Abs(recentDifferenceM - FirstDifferenceM) < Math.Sqrt(rough.VarianceM2) * 2
            && Math.Abs(left.GapM - right.GapM - FirstDifferenceM) < LargestChangeM
            ? new(
                "sensor-erratic",
                Invariant($"has an erratic sensor: unit {unit}'s ranges scatter by {Math.Sqrt(rough.VarianceM2) * 1e3:F0} mm, ")
                + Invariant($"and the other end's by {Math.Sqrt(quiet.VarianceM2) * 1e3:F1} mm. Now {Readings}. ")
                + "Check that sensor's cone, its reflector and its cable.",
                unit)
            : null;
    }

    private Suspicion? Disagreement(double changeM)
    {
        // Ends that were heard at different times have not been shown to differ.
        double differenceM = left.GapM - right.GapM;
        double noiseM = (4 * DifferenceDeviationM) + (0.002 * Math.Max(left.Missed, right.Missed));
        if (!CanCompare
            || (Math.Abs(differenceM) < LargestDifferenceM + noiseM && Math.Abs(differenceM - FirstDifferenceM) < changeM + noiseM))
        {
            return null;
        }

        int? jumper = (sinceLeftJump < JumpPeriods, sinceRightJump < JumpPeriods) switch
        {
            (true, false) => leftUnit,
            (false, true) => rightUnit,
            _ => null,
        };
        return new(
            "sensors-disagree",
            Invariant($"has a wrong sensor: {Readings}. At first they differed by {Math.Abs(FirstDifferenceM) * 1e3:F0} mm. ")
            + (jumper is null ? "A ruler shows which is wrong. " : $"It was unit {jumper}'s reading that jumped. ")
            + "Look for something in that sensor's cone, check its reflector, and calibrate it.",
            jumper);
    }
}

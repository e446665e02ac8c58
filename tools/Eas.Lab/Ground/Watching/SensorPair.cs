namespace Eas.Ground.Watching;

/// <summary>The two sensors of a link, which measure the same gap, and so check each other.</summary>
/// <param name="noisiestM">By the gap, the deviation of one reading of the noisiest sound sensor.</param>
internal sealed class SensorPair(int leftUnit, int rightUnit, Func<double, double> noisiestM)
{
    // The most by which ends that arm may differ.
    private const double LargestDifferenceM = 0.04;

    // A gap can be wrong by all of one sensor's error, and goes on moving until the stop. This leaves over half of the 60 mm for that.
    private const double LargestChangeM = 0.025;

    // Twice the drift that is worth a warning. It is enough to explain another finding, but not to stop a run.
    private const double SuspectChangeM = 0.01;

    // One end is erratic if it scatters four times as much as the other, and by more than a noisy sound one.
    private const double ErraticVarianceRatio = 16;

    // Two ends are too noisy at this many times the variance of the noisiest sound ones: over five deviations of the estimate.
    private const double NoisyVarianceRatio = 2.5;

    // No glider leaves its predicted place by this much in a period. Until control starts, a hand may move it three times as far.
    private const double JumpM = 0.015;

    // A jump is remembered until the filter has settled again. The other end may take 0.3 s to show the same.
    private const int JumpPeriods = 15;
    private const int OtherJumpPeriods = 3;

    private readonly RangeFilter left = new();
    private readonly RangeFilter right = new();
    private readonly ScatterMeter scatter = new();
    private int sinceLeftJump = int.MaxValue / 2;
    private int sinceRightJump = int.MaxValue / 2;
    private (int Period, int Unit, double ErrorM) outlier = (-JumpPeriods, 0, 0);
    private int period;

    // The left end's range less the right's, over 2 s and over 5 s.
    private RunningMean recentDifferenceM = new(20);
    private RunningMean slowDifferenceM = new(50);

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
        (0, _) => left.RangeM - (recentDifferenceM.Value / 2),
        (_, 0) => right.RangeM + (recentDifferenceM.Value / 2),
        _ => GapM,
    };

    /// <summary>Of <see cref="RangeM"/>.</summary>
    public double VarianceM2 => (left.VarianceM2 + right.VarianceM2) / (left.Missed + right.Missed == 0 ? 4 : 2);

    /// <summary>The deviation of <see cref="GapM"/>.</summary>
    public double GapDeviationM => Math.Sqrt(RangeFilter.SmoothedShare * (left.VarianceM2 + right.VarianceM2) / 4);

    /// <summary>The left end's range less the right's, in the run's first seconds.</summary>
    public double FirstDifferenceM { get; private set; }

    /// <summary>The same over the last 5 s.</summary>
    public double DifferenceM => slowDifferenceM.Value;

    /// <summary>How far <see cref="DifferenceM"/> has ever been from <see cref="FirstDifferenceM"/>, beyond what noise explains.</summary>
    public double DriftM { get; private set; }

    public string Readings => Invariant($"unit {leftUnit} reads {left.RangeM:F3} m and unit {rightUnit} reads {right.RangeM:F3} m");

    // By the quieter end, so that a wild sensor cannot hide in its own scatter.
    private double DifferenceDeviationM => Math.Sqrt(2 * RangeFilter.SmoothedShare * Math.Min(left.VarianceM2, right.VarianceM2));

    private bool CanCompare => IsSettled && left.IsRecent && right.IsRecent;

    public void Step(AveragedRange? leftRange, AveragedRange? rightRange, bool controlled)
    {
        (double? leftM, double? rightM) = (leftRange?.Metres, rightRange?.Metres);
        sinceLeftJump = Follow(left, leftM, controlled) && sinceLeftJump >= JumpPeriods ? 0 : sinceLeftJump + 1;
        sinceRightJump = Follow(right, rightM, controlled) && sinceRightJump >= JumpPeriods ? 0 : sinceRightJump + 1;
        period++;
        if ((leftRange, rightRange) is not ({ } fromLeft, { } fromRight))
        {
            return;
        }

        double differenceM = fromLeft.Metres - fromRight.Metres;

        // Hard braking leaves both filters behind, so an outlier must show in the difference. The end with the larger residual has it.
        (RangeFilter odd, RangeFilter other, int unit) =
            Math.Abs(left.ResidualM) > Math.Abs(right.ResidualM) ? (left, right, leftUnit) : (right, left, rightUnit);
        double errorM = Math.Abs(differenceM - recentDifferenceM.Value);
        if (IsSettled && errorM > Math.Max(SuspectChangeM, 8 * Math.Sqrt(other.VarianceM2)))
        {
            outlier = (period, unit, errorM);
        }

        scatter.Add(differenceM, Math.Pow(noisiestM(GapM), 2) * ((1.0 / fromLeft.Readings) + (1.0 / fromRight.Readings)));
        recentDifferenceM.Add(differenceM);
        slowDifferenceM.Add(differenceM);
        FirstDifferenceM = recentDifferenceM.IsFilling ? DifferenceM : FirstDifferenceM;
        double driftM = DifferenceM - FirstDifferenceM;
        DriftM = Math.Abs(driftM) > Math.Max(Math.Abs(DriftM), 2.5 * DifferenceDeviationM) ? driftM : DriftM;
    }

    /// <summary>What must stop the run, if anything.</summary>
    public Diagnosis? Fault() =>
        Erratic(ErraticVarianceRatio)
        ?? (sinceLeftJump < JumpPeriods && sinceRightJump < JumpPeriods ? BothJumped()
            : Math.Min(sinceLeftJump, sinceRightJump) < OtherJumpPeriods ? null
            : Disagreement(LargestChangeM) ?? TooNoisy());

    /// <summary>What is wrong enough with a sensor to be the cause of something else that ended the run.</summary>
    public Diagnosis? Doubt() => Fault() ?? Erratic(ErraticVarianceRatio / 2) ?? Disagreement(SuspectChangeM) ?? Outlier();

    private static bool Follow(RangeFilter end, double? rangeM, bool controlled)
    {
        // The longer an end was not heard, the further its gap can have gone: 30 mm/s beyond the prediction.
        double allowedM = (controlled ? JumpM : 3 * JumpM) + (6 * Math.Sqrt(end.VarianceM2)) + (0.003 * end.Missed);
        end.Step(rangeM);
        return end.IsSettled && Math.Abs(end.ResidualM) > allowedM;
    }

    private Diagnosis BothJumped() => new(
        "gap-jumped",
        $"jumped at both ends, faster than a glider can move. Now {Readings}. Look for something in the sensors' cones.");

    private Diagnosis? Outlier() => period - outlier.Period < JumpPeriods
        ? new(
            "sensor-erratic",
            Invariant($"has an erratic sensor: a range of unit {outlier.Unit} was {outlier.ErrorM * 1e3:F0} mm off. ")
            + $"Now {Readings}. Check that sensor's cone, its reflector and its cable.",
            outlier.Unit)
        : null;

    private Diagnosis? Erratic(double ratio)
    {
        (RangeFilter rough, RangeFilter quiet, int unit) =
            left.VarianceM2 > right.VarianceM2 ? (left, right, leftUnit) : (right, left, rightUnit);

        // A slow unit's ranges come so far apart that a gap's own acceleration looks like scatter.
        double erraticM = SoundLimits.RangeNoiseM * Math.Max(1, 1.5 * rough.UsuallyMissed);
        return CanCompare && rough.VarianceM2 > Math.Max(erraticM * erraticM, ratio * quiet.VarianceM2)
            && Math.Abs(recentDifferenceM.Value - FirstDifferenceM) < Math.Sqrt(rough.VarianceM2) * 2
            && Math.Abs(left.GapM - right.GapM - FirstDifferenceM) < LargestChangeM
            ? new(
                "sensor-erratic",
                Invariant($"has an erratic sensor: unit {unit}'s ranges scatter by {Math.Sqrt(rough.VarianceM2) * 1e3:F0} mm, ")
                + Invariant($"and the other end's by {Math.Sqrt(quiet.VarianceM2) * 1e3:F1} mm. Now {Readings}. ")
                + "Check that sensor's cone, its reflector and its cable.",
                unit)
            : null;
    }

    // With both ends bad, neither stands out. Their difference shows it, and no motion of the gliders enters that.
    private Diagnosis? TooNoisy()
    {
        if (scatter.Ratio <= NoisyVarianceRatio)
        {
            return null;
        }

        // One end that scatters twice as much as the other is named.
        int? unit = left.VarianceM2 > 4 * right.VarianceM2 ? leftUnit : right.VarianceM2 > 4 * left.VarianceM2 ? rightUnit : null;
        return new(
            "sensor-erratic",
            (unit is null ? "has erratic sensors: " : $"has an erratic sensor, probably unit {unit}'s: ")
            + Invariant($"the difference between its two ranges scatters by {scatter.DeviationM * 1e3:F0} mm. Now {Readings}. ")
            + "Check the sensors' cones, reflectors and cables, and keep bright light off them.",
            unit);
    }

    private Diagnosis? Disagreement(double changeM)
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

namespace Eas.Runs;

/// <summary>Splits the samples of one gap into legs, a new one whenever the goal changes.</summary>
internal sealed class LinkAccumulator(int unit, int neighbor)
{
    private readonly List<LegMetrics> finished = [];
    private readonly SteadyWindow squaredAmplitudes = new();
    private LegAccumulator? leg;
    private double lastS = double.NegativeInfinity;
    private (double TimeS, double RangeM) measured = (double.NegativeInfinity, 0);

    public int Unit => unit;

    public int Neighbor => neighbor;

    public bool HasSamples => leg is not null;

    public double MeanSquareAmplitudeA2 => squaredAmplitudes.Values.Average();

    /// <summary>Ignores a sample that is not later than the last: a packet that came twice, or was overtaken.</summary>
    public void Add(double timeS, double gapM, double? goalM, double? forceN = null, double amplitudeA = 0)
    {
        if (timeS <= lastS)
        {
            return;
        }

        lastS = timeS;
        if (leg is not null && leg.GoalM != goalM)
        {
            finished.Add(leg.Result());
            leg = null;
        }

        leg ??= new LegAccumulator(timeS, gapM, goalM);
        leg.Add(timeS, gapM, forceN);
        squaredAmplitudes.Add(timeS, amplitudeA * amplitudeA);
    }

    /// <summary>Takes the fresh range of the sample just added, and holds it against the other end's of the same period.</summary>
    public void Compare(double timeS, double rangeM, LinkAccumulator other)
    {
        if (timeS <= measured.TimeS)
        {
            return;
        }

        measured = (timeS, rangeM);
        if (other.measured.TimeS == timeS)
        {
            leg?.AddDifference(timeS, rangeM - other.measured.RangeM);
            other.leg?.AddDifference(timeS, other.measured.RangeM - rangeM);
        }
    }

    public void AddCoilForce(double forceN) => leg?.AddCoilForce(forceN);

    public LinkMetrics Result() => new(unit, neighbor, leg is null ? [] : [.. finished, leg.Result()]);
}

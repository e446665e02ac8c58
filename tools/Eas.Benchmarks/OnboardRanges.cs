using Eas.Experiments;
using Eas.Runs;

namespace Eas.Benchmarks;

/// <summary>Beside a run's metrics, the least and greatest of what its units measured and computed.</summary>
internal sealed class OnboardRanges(Experiment experiment) : MetricsSink(experiment)
{
    public static readonly (string Name, Func<TelemetryRow, double> Of)[] Quantities =
    [
        ("Range m", row => row.RangeM ?? row.GapM),
        ("Estimate m", row => row.GapM),
        ("Rate cm/s", row => row.GapRateMS * 1e2),
        ("Amplitude A", row => row.CurrentA),
        ("Force mN", row => row.ForceN * 1e3),
    ];

    public double[] Least { get; } = [.. Quantities.Select(_ => double.PositiveInfinity)];

    public double[] Greatest { get; } = [.. Quantities.Select(_ => double.NegativeInfinity)];

    public override void Add(TelemetryRow row)
    {
        base.Add(row);
        for (int i = 0; i < Quantities.Length; i++)
        {
            Least[i] = Math.Min(Least[i], Quantities[i].Of(row));
            Greatest[i] = Math.Max(Greatest[i], Quantities[i].Of(row));
        }
    }
}

namespace Eas.Simulator.Tests;

/// <summary>The model against the figures of a real sensor that faced a still target at 76 mm for four hours.</summary>
public class RangeDriftTests
{
    private const int Seconds = 4 * 3600;

    private static readonly double[][] Records = [.. Enumerable.Range(1, 40).Select(Record)];

    [Theory]
    [InlineData(10, 0.19e-3)]
    [InlineData(300, 0.61e-3)]
    public void TheAllanDeviationIsTheRealSensors(int seconds, double deviationM)
    {
        double variance = Records.Select(record => Means(record, seconds))
            .Average(means => means.Zip(means.Skip(1), (one, next) => (next - one) * (next - one) / 2).Average());

        Assert.Equal(deviationM, Math.Sqrt(variance), 0.05 * deviationM);
    }

    [Fact]
    public void OneMinuteMeansSpanWhatTheRealSensorsDid() =>
        Assert.Equal(5.9e-3, Records.Select(record => Means(record, 60)).Average(means => means.Max() - means.Min()), 0.4e-3);

    [Fact]
    public void ThePlantsSettingScalesWhatASensorReads()
    {
        static double DifferenceM(double drift, bool averaged, int seed) => new Trial
        {
            Change = _ => Flown.Short("paper-3", 32),
            PlantSettings = [$"range_drift={drift}"],
            Averaged = averaged,
            Seed = seed,
        }.Fly().Metrics.Links[0].Legs[0].EndsDifferM!.Value;

        // The drift's path goes by the moments of the readings. Only the averaged model keeps those whatever is read.
        int[] seeds = [1, 2, 3];
        Assert.All(seeds, seed => Assert.Equal(
            2 * DifferenceM(5, true, seed), DifferenceM(10, true, seed) + DifferenceM(0, true, seed), 0.2e-3));
        Assert.All([true, false], averaged => Assert.InRange(seeds.Max(seed => Math.Abs(DifferenceM(10, averaged, seed))), 1e-3, 20e-3));
        Assert.InRange(seeds.Max(seed => Math.Abs(DifferenceM(0, false, seed))), 0, 0.5e-3);
    }

    // Each second's mean of 30 readings.
    private static double[] Record(int seed)
    {
        var drift = new RangeDrift(1, new Noise(seed, "drift"));
        var noise = new Noise(seed, "readings");
        double deviationM = Plant.Bench.RangeDeviationM(0.076) / Math.Sqrt(30);
        return [.. Enumerable.Range(1, Seconds).Select(second => drift.At(second) + noise.Gaussian(deviationM))];
    }

    private static double[] Means(double[] record, int seconds) => [.. record.Chunk(seconds).Select(chunk => chunk.Average())];
}

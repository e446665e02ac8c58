using Eas.Sweeps;

namespace Eas.Research.Tests.Sweeps;

public class MedianIntervalTests
{
    // Twice the chance of fewer heads than the lower rank in as many tosses: 3.1, 2.1, 4.1 and 3.5 %. One rank more exceeds 5 %.
    [Theory]
    [InlineData(6, 1, 6)]
    [InlineData(10, 2, 9)]
    [InlineData(20, 6, 15)]
    [InlineData(100, 40, 61)]
    public void ItsEndsAreTheBinomialRanks(int count, double low, double high) => Assert.Equal(
        new MedianInterval(low, high), MedianInterval.Of([null, .. Enumerable.Range(1, count).Reverse().Select(n => (double?)n)]));

    [Fact]
    public void FiveRunsGiveNone() => Assert.Null(MedianInterval.Of([1, 2, 3, 4, 5, null]));
}

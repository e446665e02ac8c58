namespace Eas.Ground.Watching;

/// <summary>The plain mean of the first <paramref name="length"/> values, and from then on an exponential moving average.</summary>
internal struct RunningMean(int length)
{
    public int Count { get; private set; }

    public double Value { get; private set; }

    /// <summary>Whether it is still the mean of all values.</summary>
    public readonly bool IsFilling => Count <= length;

    public void Add(double value) => Value += (value - Value) / Math.Min(++Count, length);
}

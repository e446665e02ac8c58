namespace Eas.Simulator;

/// <summary>One stream of chance. Each part of a rig has its own, so that a change to one part leaves the others' luck alone.</summary>
public sealed class Noise
{
    private readonly Random random;

    public Noise(long seed, string part)
    {
        // FNV-1a and a SplitMix64 finish, because string.GetHashCode differs from process to process.
        ulong hash = part.Aggregate(0xCBF29CE484222325, (sum, letter) => (sum ^ letter) * 0x100000001B3)
            + ((ulong)seed * 0x9E3779B97F4A7C15);
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        random = new Random((int)((hash ^ (hash >> 31)) & int.MaxValue));
    }

    public double Uniform(double from, double to) => from + ((to - from) * random.NextDouble());

    /// <summary>From <paramref name="from"/> up to, but not including, <paramref name="to"/>.</summary>
    public int Whole(int from, int to) => random.Next(from, to);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public double Gaussian(double deviation) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public byte[] Bytes(int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}

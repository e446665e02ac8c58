namespace Eas.Bench.Scopes;

/// <summary>
/// Collects an unknown number of values. It grows by blocks, since a list that doubles needs up to four times their size.
/// </summary>
internal sealed class SampleColumn
{
    private const int BlockLength = 1 << 16;

    private readonly List<double[]> blocks = [];
    private int count;

    public void Add(double value)
    {
        if (count % BlockLength == 0)
        {
            blocks.Add(new double[BlockLength]);
        }

        blocks[^1][count++ % BlockLength] = value;
    }

    /// <summary>Returns the values, and lets go of the blocks.</summary>
    public double[] Drain()
    {
        double[] all = new double[count];
        foreach ((int index, double[] block) in blocks.Index())
        {
            int start = index * BlockLength;
            Array.Copy(block, 0, all, start, Math.Min(BlockLength, count - start));
        }

        blocks.Clear();
        count = 0;
        return all;
    }
}

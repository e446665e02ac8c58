using Eas.Simulator;

namespace Eas.Studies;

/// <summary>Flies many runs, and sums them up.</summary>
internal static class Batch
{
    /// <summary>
    /// Each case with each seed, on all cores. The results are by case and then by seed, whatever the number of cores.
    /// </summary>
    /// <param name="progress">Gets the share that is done, from 0 to 1.</param>
    public static TResult[][] Fly<TCase, TResult>(
        IReadOnlyList<TCase> cases, int firstSeed, int seeds, Func<TCase, long, TResult> fly, Action<double> progress,
        CancellationToken cancel)
    {
        int done = 0;
        TResult Run(int index)
        {
            TResult result = fly(cases[index / seeds], firstSeed + (index % seeds));
            progress((double)Interlocked.Increment(ref done) / (cases.Count * seeds));
            return result;
        }

        TResult[] results = Trial.OnAllCores(Enumerable.Range(0, cases.Count * seeds), Run, cancel);
        cancel.ThrowIfCancellationRequested();
        return [.. results.Chunk(seeds)];
    }

    /// <summary>Unlike an interpolating quantile, this takes the infinity of a run that never settled.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}

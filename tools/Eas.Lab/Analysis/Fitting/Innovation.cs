namespace Eas.Analysis.Fitting;

/// <summary>How far a range lay from its prediction, and the variance that was expected of that.</summary>
/// <param name="Wild">Too far to be noise. Its variance was raised, so that it counts for little.</param>
internal readonly record struct Innovation(int End, double ErrorM, double VarianceM2, bool Wild)
{
    private const double WildDeviations = 5;

    public double Deviations => ErrorM / Math.Sqrt(VarianceM2);

    /// <summary>The negative logarithm of its likelihood, less a constant.</summary>
    public double Cost => ((ErrorM * ErrorM / VarianceM2) + Math.Log(VarianceM2)) / 2;

    public static Innovation Of(int end, double errorM, double expectedM2)
    {
        double varianceM2 = Math.Max(expectedM2, errorM * errorM / (WildDeviations * WildDeviations));
        return new Innovation(end, errorM, varianceM2, Wild: varianceM2 > expectedM2);
    }
}

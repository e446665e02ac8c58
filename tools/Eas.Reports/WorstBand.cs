namespace Eas.Reports;

/// <summary>A shaded strip past the last number of a box plot's axis. The runs that rank last, and have no number, stand in it.</summary>
public sealed record WorstBand(double From, double To)
{
    public double Middle => (From + To) / 2;

    /// <summary>A few round numbers, which leave room for the strip's word.</summary>
    public IEnumerable<double> Ticks => Print.Scale.Between(0, 0.8 * From, 4).Ticks;

    /// <summary>For a panel whose axis starts at 0; null if no value is infinite.</summary>
    public static WorstBand? For(IReadOnlyList<double> values)
    {
        double greatest = values.Where(value => double.IsFinite(value) && value > 0).DefaultIfEmpty(1).Max();
        return values.All(double.IsFinite) ? null : new WorstBand(1.08 * greatest, 1.36 * greatest);
    }

    /// <summary>Where a value is drawn.</summary>
    public static double Place(double value, WorstBand? band) => Math.Min(value, band?.Middle ?? value);
}

namespace Eas.Sweeps;

/// <summary>A box and its whiskers as the paper draws them: the middle two quartiles, and the full range.</summary>
public sealed record Box(double Least, double Lower, double Median, double Upper, double Greatest)
{
    /// <summary>Of the values that exist; null if none does. Quartiles are interpolated, as a spreadsheet does.</summary>
    /// <remarks>An infinite value ranks last, and a quartile that depends on one is infinite too.</remarks>
    public static Box? Of(IEnumerable<double?> values)
    {
        double[] sorted = [.. values.OfType<double>().Order()];
        double At(double share)
        {
            double place = share * (sorted.Length - 1);
            double above = sorted[(int)Math.Ceiling(place)];
            return double.IsFinite(above) ? double.Lerp(sorted[(int)place], above, place % 1) : above;
        }

        return sorted.Length == 0 ? null : new Box(sorted[0], At(0.25), At(0.5), At(0.75), sorted[^1]);
    }
}

namespace Eas.Reports;

/// <summary>One value of a link over time, as every page and figure shows it.</summary>
/// <param name="Name">What <c>eas plot --panels</c> calls it.</param>
/// <param name="Scale">From the series' unit to the title's.</param>
internal sealed record LinkPanel(string Name, string Title, Func<LinkHistory, PlotSeries> Of, double Scale = 1)
{
    public static readonly LinkPanel Range = new("range", "Measurement, m", link => link.RangeM);
    public static readonly LinkPanel Gap = new("gap", "Estimate, m", link => link.GapM);
    public static readonly LinkPanel Rate = new("rate", "Rate, mm/s", link => link.GapRateMS, 1e3);
    public static readonly LinkPanel Current = new("current", "Current, A", link => link.CurrentA);
    public static readonly LinkPanel Force = new("force", "Force, mN", link => link.ForceN, 1e3);
    public static readonly LinkPanel CoilForce = new("coil-force", "Coil force, mN", link => link.CoilForceN, 1e3);
    public static readonly LinkPanel Error = new("error", "Error, mm", link => link.ErrorM, 1e3);

    /// <summary>The rows of the paper's figures.</summary>
    public static readonly LinkPanel[] Paper = [Range, Gap, Rate, Current, Force];
}

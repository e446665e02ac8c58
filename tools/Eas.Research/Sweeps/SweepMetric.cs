using System.Globalization;
using Eas.Simulator;

namespace Eas.Sweeps;

/// <summary>A figure that a sweep plots and tabulates, in the unit that its title names.</summary>
public sealed record SweepMetric(string Title, int Decimals, Func<FormationFigures, double?> Of)
{
    public static SweepMetric Settling { get; } = new("Settling s", 1, run => run.SettlingS) { Name = "settling" };

    /// <summary>Those of the paper's box plots.</summary>
    public static IReadOnlyList<SweepMetric> Paper { get; } =
    [
        Settling,
        new("Maximum error mm", 2, run => run.MaxErrorM * 1e3) { Name = "max-error" },
        new("Mean error mm", 2, run => run.MeanErrorM * 1e3) { Name = "mean-error" },
        new("Error variance mm²", 3, run => run.ErrorVarianceM2 * 1e6) { Name = "variance" },
    ];

    /// <summary>All that an open-loop run has to show.</summary>
    public static SweepMetric FinalGap { get; } =
        new("Final gap of link 1, m", 4, run => run.FinalGapsM.ElementAtOrDefault(0)) { Name = "final-gap" };

    /// <summary>What <c>eas plot --panels</c> calls it.</summary>
    internal string Name { get; init; } = "";

    /// <summary>The title with a comma before its unit, as on every axis.</summary>
    internal string AxisTitle => Title.Contains(',') ? Title : Title.Insert(Title.LastIndexOf(' '), ",");

    /// <summary>The word for a run that ranks last.</summary>
    internal string Worst => this == Settling ? "never" : "failed";

    internal string Text(double value) => double.IsFinite(value) ? value.ToString($"F{Decimals}", CultureInfo.InvariantCulture) : Worst;
}

using Eas.Files;
using Eas.Runs;
using static System.FormattableString;

namespace Eas.Reports;

/// <summary>What one unit reported about one link, ready to plot.</summary>
public sealed class LinkHistory(LinkEnd end)
{
    public LinkEnd End => end;

    public double LastTimeS { get; private set; } = double.NegativeInfinity;

    public PlotSeries RangeM { get; } = new();

    public PlotSeries GapM { get; } = new();

    public PlotSeries GoalM { get; } = new();

    /// <summary>The estimate less the goal.</summary>
    public PlotSeries ErrorM { get; } = new();

    public PlotSeries GapRateMS { get; } = new();

    public PlotSeries CurrentA { get; } = new();

    /// <summary>By the controller's own model.</summary>
    public PlotSeries ForceN { get; } = new();

    /// <summary>See <see cref="CoilForceMeter"/>. It takes both ends' rows, so <see cref="Add"/> leaves it empty.</summary>
    internal PlotSeries CoilForceN { get; } = new();

    internal double FirstTimeS { get; private set; } = double.PositiveInfinity;

    /// <summary>Rows at other times are checked but not kept, so that a short span of a long log is not thinned.</summary>
    internal Func<double, bool> Keeps { get; init; } = _ => true;

    public void Add(TelemetryRow row)
    {
        LastTimeS = row.TimeS >= LastTimeS ? row.TimeS : throw new InputException(
            Invariant($"{RunFolder.TelemetryFile}: unit {row.Unit} goes back from {LastTimeS} s to {row.TimeS} s. ")
            + "Sort the rows by time_s.");
        FirstTimeS = Math.Min(FirstTimeS, row.TimeS);
        if (!Keeps(row.TimeS))
        {
            return;
        }

        RangeM.Add(row.TimeS, row.RangeM);
        GapM.Add(row.TimeS, row.GapM);
        GoalM.Add(row.TimeS, row.GoalM);
        ErrorM.Add(row.TimeS, row.GapM - row.GoalM);
        GapRateMS.Add(row.TimeS, row.GapRateMS);
        CurrentA.Add(row.TimeS, row.CurrentA);
        ForceN.Add(row.TimeS, row.ForceN);
    }
}

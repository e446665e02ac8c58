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

    public PlotSeries GapRateMS { get; } = new();

    public PlotSeries CurrentA { get; } = new();

    public PlotSeries ForceN { get; } = new();

    public void Add(TelemetryRow row)
    {
        LastTimeS = row.TimeS >= LastTimeS ? row.TimeS : throw new InputException(
            Invariant($"{RunFolder.TelemetryFile}: unit {row.Unit} goes back from {LastTimeS} s to {row.TimeS} s. ")
            + "Sort the rows by time_s.");
        RangeM.Add(row.TimeS, row.RangeM);
        GapM.Add(row.TimeS, row.GapM);
        GoalM.Add(row.TimeS, row.GoalM);
        GapRateMS.Add(row.TimeS, row.GapRateMS);
        CurrentA.Add(row.TimeS, row.CurrentA);
        ForceN.Add(row.TimeS, row.ForceN);
    }
}

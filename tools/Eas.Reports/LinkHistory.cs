using Eas.Runs;

namespace Eas.Reports;

/// <summary>What one unit reported about one link, ready to plot.</summary>
internal sealed class LinkHistory(LinkEnd end)
{
    public LinkEnd End => end;

    public PlotSeries RangeM { get; } = new();

    public PlotSeries GapM { get; } = new();

    public PlotSeries GoalM { get; } = new();

    public PlotSeries GapRateMS { get; } = new();

    public PlotSeries CurrentA { get; } = new();

    public PlotSeries ForceN { get; } = new();

    public void Add(TelemetryRow row)
    {
        RangeM.Add(row.TimeS, row.RangeM);
        GapM.Add(row.TimeS, row.GapM);
        GoalM.Add(row.TimeS, row.GoalM);
        GapRateMS.Add(row.TimeS, row.GapRateMS);
        CurrentA.Add(row.TimeS, row.CurrentA);
        ForceN.Add(row.TimeS, row.ForceN);
    }
}

using Eas.Experiments;
using Eas.Runs;

namespace Eas.Reports;

/// <summary>Every link over one part of a log: the run itself, or what followed it.</summary>
/// <param name="keeps">Whether a time is to be plotted.</param>
internal sealed class ChainHistory(Experiment experiment, Func<double, bool> keeps)
{
    private readonly LinkHistory[] links = [.. LinkEnd.AllOf(experiment).Select(end => new LinkHistory(end) { Keeps = keeps })];
    private readonly CoilForceMeter coilForces = new(experiment);

    public IReadOnlyList<LinkHistory> Links => links;

    /// <summary>One per link; empty series for a run on hardware.</summary>
    public IReadOnlyList<PlotSeries> TrueGapsM { get; } = [.. experiment.Links.Select(_ => new PlotSeries())];

    /// <summary>Where this part ends; 0 if it is empty.</summary>
    public double EndS { get; private set; }

    public bool HasRows => links.Any(link => !link.GapM.IsEmpty);

    public void Add(TelemetryRow row)
    {
        EndS = Math.Max(EndS, row.TimeS + Experiment.PeriodS);
        int end = Array.FindIndex(links, link => link.End.Unit == row.Unit && link.End.Neighbor == row.Neighbor);
        if (end < 0)
        {
            return;
        }

        links[end].Add(row);
        if (keeps(row.TimeS) && coilForces.Add(end, row) is var (hereN, thereN))
        {
            links[end].CoilForceN.Add(row.TimeS, hereN);
            links[end ^ 1].CoilForceN.Add(row.TimeS, thereN);
        }
    }

    public void Add(TruthRow truth)
    {
        (double timeS, double[] positionsM) = truth;
        EndS = Math.Max(EndS, timeS);
        for (int i = 0; i < TrueGapsM.Count && keeps(timeS); i++)
        {
            TrueGapsM[i].Add(timeS, positionsM[i + 1] - positionsM[i]);
        }
    }
}

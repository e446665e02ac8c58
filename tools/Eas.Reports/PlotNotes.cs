using Eas.Runs;

namespace Eas.Reports;

/// <summary>How to read the plots of links, on any page.</summary>
internal static class PlotNotes
{
    public static void Add(HtmlPage page, IEnumerable<LinkHistory> links)
    {
        page.Note("Drag to zoom, and double-click to go back. Breaks in a line are lost packets.");
        if (links.Any(link => link.GapM.IsThinned))
        {
            page.Note("For a long run the plots keep the lowest and highest value of each stretch of time, and show only "
                + $"losses that last a whole stretch. {RunFolder.TelemetryFile} has every row.");
        }
    }
}

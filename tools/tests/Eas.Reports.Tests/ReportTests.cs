using Eas.Experiments;
using Eas.Reports;
using Eas.Runs;
using static Eas.Model.Tests.Samples;

namespace Eas.Reports.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ARunCutShortGetsMetricsAndPlotsWithItsLosses()
    {
        string html = ReportOf(Paper(3), Bench, recorder =>
        {
            recorder.Add(Row(0, 0.4));
            recorder.Add(Row(1, 0.41));
            recorder.Add(Row(3, 0.4512));
        });

        Assert.Contains("Incomplete: not-finished", html);
        Assert.Contains("Simulated", html);
        Assert.Contains(">0.4512</td>", html);
        Assert.Contains(">25.0</td>", html);
        Assert.Contains("paper hardware", html);
        Assert.Contains("\"x\":[0,0.1,0.2,0.3],\"y\":[0.4,0.41,null,0.4512]", html);
        Assert.Contains("plotly.js v", html);
        Assert.DoesNotContain("<script src", html);
    }

    [Fact]
    public void ARefusedRunSaysWhyAndKeepsUsersTextAsText()
    {
        const string Markup = "<b>bold</b>";
        string html = ReportOf(Paper(3) with { Name = Markup, Description = Markup }, null, recorder =>
        {
            recorder.Add(new RunEvent(0, 2, "refused", Markup));
            recorder.Finish(new Outcome(RunStatus.Refused, "uncalibrated", Markup, Unit: 2));
        });

        Assert.Contains("Refused: uncalibrated, unit 2", html);
        Assert.Contains("No telemetry was recorded", html);
        Assert.Contains("<h1>&lt;b&gt;bold&lt;/b&gt;</h1>", html);
        Assert.DoesNotContain(Markup, html);
        Assert.DoesNotContain("Simulated", html);
    }

    [Fact]
    public void ThinningKeepsPeaksAndLongLosses()
    {
        var series = new PlotSeries();
        foreach (int i in Enumerable.Range(0, 100_000).Where(i => i is < 50_000 or > 51_000))
        {
            series.Add(i / 10.0, i switch { 12_345 => 9, 77_777 => -9, _ => Math.Sin(i) });
        }

        (double TimeS, double? Value)[] points = [.. series.Points()];
        Assert.InRange(points.Length, PlotSeries.MaxBuckets, (2 * PlotSeries.MaxBuckets) + 1);
        Assert.Contains((1234.5, 9), points);
        Assert.Contains((7777.7, -9), points);
        Assert.InRange(Assert.Single(points, point => point.Value is null).TimeS, 5000, 5100);
        Assert.Equal(points.OrderBy(point => point.TimeS), points);
    }

    [Fact]
    public void AFolderWithoutARunIsRefused() => Assert.Contains("no summary.json", Refusal(() => Report.Write(scratch.Root)));

    private string ReportOf(Experiment experiment, SimulationSettings? simulation, Action<RunRecorder> record)
    {
        using (var recorder = new RunRecorder(RunFolder.Create(scratch.Root, "test"), experiment, simulation))
        {
            record(recorder);
        }

        return File.ReadAllText(Report.Write(scratch.Root));
    }
}

using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Eas.Cli.Tests;

/// <summary>Sweeps on one page and in one figure. The short one has no steady-state errors.</summary>
public sealed class SweepComparisonTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public void APageKeepsItsAxesNumericAndNamesAChangedPlant()
    {
        string[] folders = [Sweep("short", "15"), Sweep("long", "40", "--plant-set", "force_scale=0.7", "--vary", "tones=flat,sine")];
        Assert.Equal(ExitCode.Success, Workspace.Eas(["report", .. folders]).Code);

        string page = space.Read("short/comparison.html");
        Assert.Equal(4, Regex.Count(page, "\"xaxis\\d?\":{\"type\":\"linear\""));
        Assert.Contains("The plant has force_scale=0.7.", page);
        Assert.Contains("What differs: duration_s is 15 in A and 40 in B.", page);
        Assert.DoesNotContain("intervals of the medians", page);
    }

    [Fact]
    public void AFigureNamesEachRowsFolderAndHasNoEmptyPanel()
    {
        Assert.Equal(ExitCode.Success, Workspace.Eas("plot", Sweep("a", "15"), Sweep("b", "15"), "--out", space.PathOf("a.svg")).Code);

        string[] texts = [.. XElement.Load(space.PathOf("a.svg")).Descendants().Select(element => element.Value)];
        Assert.Empty(((string[])["A: a (simulated)", "B: b (simulated)", "A: n = 2", "B: n = 2", "Settling, s"]).Except(texts));
        Assert.DoesNotContain("Mean error, mm", texts);
    }

    private string Sweep(string name, string duration, params string[] options)
    {
        string[] command = ["sweep", "paper-3", "--controller", "fast", "--duration", duration, "--runs", "2", "--mode", "averaged"];
        Assert.Equal(ExitCode.Success, Workspace.Eas([.. command, .. options, "--out", space.PathOf(name)]).Code);
        return space.PathOf(name);
    }
}

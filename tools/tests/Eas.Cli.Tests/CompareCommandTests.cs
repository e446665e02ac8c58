using System.Xml.Linq;
using Eas.Simulator;

namespace Eas.Cli.Tests;

public class CompareCommandTests
{
    [Fact]
    public void TheTableAndThePlotShowTheSameFigures()
    {
        using var workspace = new Workspace();

        (int code, string output, _) = Workspace.Eas("compare", "--seeds", "1", "--plot", workspace.PathOf("plot.svg"));

        Assert.Equal(ExitCode.Success, code);
        Assert.Matches(@"paper-6 +20\.4 +4\d\.\d +(9|10)\.\d +9\.2 +1\.[01]\d +[78]\.\d +7\.[34] +1\.[0-2]\d", output);
        string[] row = output.Split('\n').First(line => line.Contains("paper-6")).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] labels =
            [.. XElement.Parse(workspace.Read("plot.svg")).Elements().Select(each => each.Value).Where(text => text.Length > 0)];
        Assert.Equal([.. row[..5], .. row[6..8]], labels.SkipWhile(label => label != "paper-6").Take(7));
        Assert.Contains(labels, label => label.StartsWith("Simulated", StringComparison.Ordinal));
    }

    [Fact]
    public void AProgramsOwnComparisonOfSinesShowsNoFlatTops()
    {
        var score = new Score(5, 0.001, 0.0002, 1);
        var comparison = new ControllerComparison(1, [new ComparedExperiment("paper-3", 14, score, score, 4)]);

        Assert.Equal(["paper-3", "14.0", "5.0", "5.0", "4.0", "1.25"], comparison.Settling().Rows.Single());
        Assert.Equal("1.0 / 1.0", comparison.Quality().Rows.Single()[1]);
        Assert.DoesNotContain("flat", ComparisonPlot.Draw(comparison));
    }

    [Theory]
    [InlineData("--seeds", "0")]
    [InlineData("--seeds", "many")]
    [InlineData("--plot", "plot.png")]
    public void ABadOptionIsNamedBeforeAnythingFlies(string option, string value)
    {
        (int code, string output, string error) = Workspace.Eas("compare", option, value);

        Assert.Equal((ExitCode.BadInput, ""), (code, output));
        Assert.StartsWith($"eas: {option}:", error);
    }

    [Fact]
    public void CtrlCPrintsNoHalfComparison()
    {
        using var output = new StringWriter();

        Assert.Equal(
            ExitCode.RunFailed, EasTool.Run(["compare"], new Terminal(output, output, Interactive: false, new CancellationToken(true))));
        Assert.DoesNotContain("paper-3", output.ToString());
    }
}

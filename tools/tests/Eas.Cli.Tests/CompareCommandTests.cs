using System.Xml.Linq;

namespace Eas.Cli.Tests;

public class CompareCommandTests
{
    [Fact]
    public void TheTableAndThePlotShowTheSameFigures()
    {
        using var workspace = new Workspace();

        (int code, string output, _) = Workspace.Eas("compare", "--seeds", "1", "--plot", workspace.PathOf("plot.svg"));

        Assert.Equal(ExitCode.Success, code);
        Assert.Matches(@"paper-6 +20\.4 +4\d\.\d +(9|10)\.\d +9\.2 +1\.[01]\d", output);
        string[] row = output.Split('\n').First(line => line.Contains("paper-6")).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] labels =
            [.. XElement.Parse(workspace.Read("plot.svg")).Elements().Select(each => each.Value).Where(text => text.Length > 0)];
        Assert.Equal(row[..5], labels.SkipWhile(label => label != "paper-6").Take(5));
        Assert.Contains(labels, label => label.StartsWith("Simulated", StringComparison.Ordinal));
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

using System.Buffers.Binary;
using System.Text;
using System.Xml.Linq;

namespace Eas.Cli.Tests;

public sealed class PlotCommandTests : IDisposable
{
    private readonly SavedRun run = new("version-0.1.0/run-paper");

    public void Dispose() => run.Dispose();

    [Fact]
    public void ARunHasThePapersPanelsAndKeepsUsersText()
    {
        const string Label = "α <b> & x_{1} Ж";
        Assert.Superset(
            new HashSet<string> { "Measurement, m", "Estimate, m", "Rate, mm/s", "Current, A", "Force, mN", $"{Label} (simulated)" },
            Svg(run.Root, "--label", Label).Descendants().Select(element => element.Value).ToHashSet());
    }

    [Fact]
    public void ALostRowBreaksTheLine()
    {
        int Lines() => Svg(run.Root, "--panels", "force", "--links", "1-2").Descendants().Count(each => each.Name.LocalName == "polyline");
        int before = Lines();
        run.LoseRow("3.0,1,2,");
        Assert.Equal(before + 1, Lines());
    }

    [Fact]
    public void ALawsValueIsAPanelOfItsOwnUnit()
    {
        File.WriteAllText(run.PathOf("law-log.csv"), "time_s,unit,name,value\n1,1,\"λ, m\",700\n1.1,1,\"λ, m\",900\n1.1,2,\"λ, m\",-5\n");
        string[] texts = [.. Svg(run.Root, "--panels", "law:λ m", "--links", "1-2").Descendants().Select(element => element.Value)];
        Assert.Contains("λ, m", texts);
        Assert.Contains("750", texts);
    }

    [Fact]
    public void ALawsNameStaysTextAndNeverStopsAFigure()
    {
        using var own = new SavedRun("version-0.2.0/run-law");
        own.Replace("summary.json", $"\"name\": \"{own.Folder.ReadSummary().Experiment.Law!.Name}\"", "\"name\": \"<b>של.py\"");

        Assert.Contains("warning (goal-not-reached)", Workspace.Eas("plot", own.Root, "--out", own.PathOf("a.svg")).Error);
        Assert.Contains("own law <b>??.py", XElement.Load(own.PathOf("a.svg")).Value);
        Assert.Equal(ExitCode.Success, Workspace.Eas("report", own.Root).Code);
        Assert.Contains(@"own law \u0026lt;b\u0026gt;", own.Read("report.html"));
    }

    [Fact]
    public void ASweepSaysThatItIsSimulated()
    {
        using var sweep = new SavedRun("version-0.1.0/sweep");
        string[] texts = [.. Svg(sweep.Root, "--panels", "settling").Descendants().Select(element => element.Value)];
        Assert.Contains("Simulated", texts);
        Assert.Contains("Settling, s", texts);
        Assert.DoesNotContain("Mean error, mm", texts);
    }

    [Fact]
    public void APdfEmbedsItsFontAndAPngHasItsWidth()
    {
        string pdf = Encoding.Latin1.GetString(File.ReadAllBytes(Plot("a.pdf", run.Root)));
        Assert.Contains("/FontFile2", pdf);
        Assert.Contains("/ToUnicode", pdf);
        Assert.DoesNotContain("/Subtype /Image", pdf);
        Assert.Equal(3000, BinaryPrimitives.ReadInt32BigEndian(File.ReadAllBytes(Plot("a.png", run.Root, "--width", "127")).AsSpan(16)));
    }

    [Theory]
    [InlineData("--panels", "speed", "Choose from range, gap")]
    [InlineData("--links", "1-9", "no rows of \"1-9\". Choose from")]
    [InlineData("--width", "8,5", "50 to 500 mm")]
    [InlineData("--from", "900", "no rows between")]
    [InlineData("--title", "שלום", "cannot be drawn")]
    public void BadInputIsNamedAndWritesNothing(string option, string value, string message)
    {
        (int code, _, string error) = Workspace.Eas("plot", run.Root, "--out", run.PathOf("a.pdf"), option, value);
        Assert.Equal(2, code);
        Assert.Contains(message, error);
        Assert.False(File.Exists(run.PathOf("a.pdf")));
    }

    private XElement Svg(params string[] args) => XElement.Load(Plot("a.svg", args));

    private string Plot(string name, params string[] args)
    {
        (int code, _, string error) = Workspace.Eas(["plot", .. args, "--out", run.PathOf(name)]);
        Assert.Equal((0, ""), (code, error));
        return run.PathOf(name);
    }
}

using Eas.Studies;

namespace Eas.Cli.Tests;

public class StudyCommandTests
{
    [Fact]
    public void AStudyWritesItsFilesOnceOnly()
    {
        using var workspace = new Workspace();
        string[] args = ["study", "direct-current", "--seeds", "1", "--out", workspace.PathOf("out")];

        (int code, string output, _) = Workspace.Eas(args);

        Assert.Equal(ExitCode.Success, code);
        Assert.Matches(@"paper-6 +central +1 +0 +4\d\.\d", output);
        Assert.Equal(1 + 36, workspace.Lines("out/runs.csv").Length);
        Assert.Equal(1 + (36 * 1201), workspace.Lines("out/gaps.csv").Length);
        Assert.Contains(">Simulated<", workspace.Read("out/report.html"));

        File.Delete(workspace.PathOf("out/report.html"));
        Assert.Equal(ExitCode.BadInput, Workspace.Eas(args).Code);
        Assert.Equal(1 + 36, workspace.Lines("out/runs.csv").Length);
    }

    [Fact]
    public void TheFrictionStudyFitsFourExperimentsAndPredictsTheRest()
    {
        using var workspace = new Workspace();
        using var folder = new StudyFolder(workspace.PathOf("out"), "friction");

        folder.Save(FrictionStudy.Fly([new FrictionLaw("linear", new("friction_n_s_m", 0.05, 0.2, 2))], "bench", 1, _ => { }, default));

        string[][] rows = [.. workspace.Lines("out/runs.csv").Skip(1).Select(line => line.Split(','))];
        Assert.Equal(["18.700", "20.200", "25.400", "22.300", "17.200", "20.900"],
            rows.Where(row => row is [_, "linear", _, _, _, "1", ..]).Select(row => row[6]));
        Assert.Equal(8, rows.DistinctBy(row => row[2].Split(' ')[0]).Count());
        Assert.Equal(1 + 2, workspace.Lines("out/grid.csv").Length);
        Assert.Contains("<td>friction_n_s_m=0.25</td>", workspace.Read("out/report.html"));
    }

    [Theory]
    [InlineData("--seeds", "0")]
    [InlineData("--plant", "lab")]
    public void ABadOptionIsNamedAndLeavesNoFolder(string option, string value)
    {
        using var workspace = new Workspace();

        (int code, _, string error) = Workspace.Eas("study", "friction", option, value, "--out", workspace.PathOf("out"));

        Assert.Equal(ExitCode.BadInput, code);
        Assert.StartsWith($"eas: {option}:", error);
        Assert.False(Directory.Exists(workspace.PathOf("out")));
    }

    [Fact]
    public void AnUnknownOptionPointsToTheStudysOwnHelp() =>
        Assert.Contains("See eas study friction --help.", Workspace.Eas("study", "friction", "--fast").Error);

    [Theory]
    [InlineData("friction")]
    [InlineData("direct-current")]
    public void CtrlCLeavesNoHalfStudy(string study)
    {
        using var workspace = new Workspace();
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, Interactive: false, new CancellationToken(true));

        Assert.Equal(ExitCode.RunFailed, EasTool.Run(["study", study, "--out", workspace.PathOf("out")], terminal));
        Assert.False(Directory.Exists(workspace.PathOf("out")));
    }
}

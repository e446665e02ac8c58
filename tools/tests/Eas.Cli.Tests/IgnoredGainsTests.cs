using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class IgnoredGainsTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Theory]
    [InlineData("controller = \"paper\"", "controller = \"fast\"")]
    [InlineData("beta_s = 6.89", "beta_s = 9")]
    public void GainsForTheFastControllerFlyWithAWarning(string old, string text)
    {
        File.WriteAllText(space.PathOf("a.toml"), Workspace.Eas("experiment", "paper-3").Out.Replace(old, text));

        Assert.Contains("warning (gains-ignored)", Simulate(space.PathOf("a.toml"), "run"));
        Assert.Equal(IgnoredGains.Reason, Assert.Single(RunFolder.Open(space.PathOf("run")).ReadSummary().Warnings).Reason);
        Assert.Contains("gains-ignored", space.Read("run/report.html"));
        Assert.Contains("gains-ignored", Workspace.Eas("plan", space.PathOf("a.toml"), "--controller", "fast").Error);
    }

    [Fact]
    public void NeitherABuiltInNorItsResolvedFileEarnsOne()
    {
        Assert.Empty(Simulate("paper-3", "run"));
        Assert.Empty(Simulate(space.PathOf("run/resolved-experiment.toml"), "again"));
    }

    [Fact]
    public void ASweepOverThemWarns() => Assert.Contains("gains-ignored", Workspace.Eas(
        "sweep", "paper-3", "--controller", "fast", "--vary", "gains.beta_s=6,7", "--runs", "1", "--mode", "averaged", "--duration", "1",
        "--out", space.PathOf("sweep")).Error);

    private string Simulate(string experiment, string folder)
    {
        (int code, _, string error) =
            Workspace.Eas("sim", experiment, "--controller", "fast", "--duration", "1", "--out", space.PathOf(folder));
        Assert.Equal(ExitCode.Success, code);
        return error;
    }
}

using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class RunCommandTests
{
    [Fact]
    public void ARunIsLabelledVirtualAndNeverOverwritten()
    {
        using var served = new ServedRig();
        using var workspace = new Workspace();
        string[] command = ["run", "paper-3", "--port", served.Port, "--duration", "1", "--out", workspace.PathOf("run")];

        Assert.Contains("--yes", Workspace.Eas(command).Error);
        (int code, _, string error) = Workspace.Eas([.. command, "--yes"]);
        Assert.True(code == 0, error);
        Assert.Equal(RunSource.VirtualRig, RunFolder.Open(workspace.PathOf("run")).ReadSummary().Source);
        Assert.Contains("no hardware ran", workspace.Read("run/report.html"));
        Assert.Contains("already holds a run", Workspace.Eas([.. command, "--yes"]).Error);
    }

    [Theory]
    [InlineData("no-such-port", "there is no such port")]
    [InlineData("tcp://127.0.0.1:x", "must be tcp://127.0.0.1:N")]
    public void ABadPortLeavesNoFolder(string port, string words)
    {
        using var workspace = new Workspace();
        (int code, _, string error) = Workspace.Eas("run", "paper-3", "--yes", "--port", port, "--out", workspace.PathOf("run"));

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(words, error);
        Assert.False(Path.Exists(workspace.PathOf("run")));
    }
}

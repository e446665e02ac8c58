using Eas.Runs;

namespace Eas.Cli.Tests;

public sealed class TerminalTests
{
    [Fact]
    public void ANameCannotCommandTheTerminal()
    {
        using var workspace = new Workspace();
        string text = "name = \"[red]\\u001B[2J\\u009B{0}\"\n" + Workspace.Eas("experiment", "paper-3").Out;
        File.WriteAllText(workspace.PathOf("a.toml"), text);
        (int code, string output, _) =
            Workspace.Eas("sim", workspace.PathOf("a.toml"), "--duration", "1", "--out", workspace.PathOf("run"));

        Assert.Equal(ExitCode.Success, code);
        Assert.Contains(@"Simulating [red]\u001B[2J\u009B{0} on", output);
        Assert.DoesNotContain('\e', output + Workspace.Eas("sim", "\e[2J").Error);
    }

    [Theory]
    [InlineData(24, "1 uncalibrated 1500")]
    [InlineData(23, "1 uncalibrated|1 1500")]
    [InlineData(0, "1 uncalibrated|1 1500")]
    public void ATableThatIsTooWideIsSplitBetweenColumns(int width, string rows)
    {
        var table = new TextTable("", ["Unit", "Left", "Loop"], [["1", "uncalibrated", "1500"]], LabelColumns: 1);
        Assert.Equal(rows, string.Join('|', TableParts.Of(table, width).Select(part => string.Join(' ', part.Rows[0]))));
    }

    [Fact]
    public void HelpListsTheCommandsInALabsOrderEachWithAnExample()
    {
        string[] lab = ["sim", "rig", "flash", "status", "bench", "calibrate", "run", "report", "replay"];
        string[] entries = Workspace.Eas("--help").Out.ReplaceLineEndings("\n").Split("Commands:")[1].Replace("\n   ", " ")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        Assert.Equal(lab, entries.Select(entry => entry.Split(' ')[0]).Intersect(lab));
        Assert.All(entries, entry => Assert.Contains($"Example: eas {entry.Split(' ')[0]} ", entry));
    }
}

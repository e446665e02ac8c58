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
    public void HeadersAreFoldedBeforeATableIsSplit()
    {
        var table = new TextTable("", ["Unit", "Peak force mN", "Final gap m"], [["1", "6.29", "0.4006"]], LabelColumns: 1);
        Assert.Equal(["\n\nUnit", "Peak\nforce\nmN", "\nFinal\ngap m"], Assert.Single(TableParts.Of(table, 20)).Headers);
    }

    [Fact]
    public void EveryPartTellsItsRowsApart()
    {
        var table = new TextTable("", ["A", "B", "C", "X", "Y"], [["a", "b", "1", "10.5", "20.5"], ["a", "b", "2", "11.5", "21.5"]], 3);
        Assert.Equal(["a b 2 11.5", "a b 2 21.5"], TableParts.Of(table, 12).Select(part => string.Join(' ', part.Rows[1])));
    }

    [Theory]
    [InlineData(80)]
    [InlineData(120)]
    public void ARunsFiguresFitTheTerminalWithEveryNumberWhole(int width)
    {
        using var workspace = new Workspace();
        using var screen = new StringWriter();
        var terminal = new Terminal(screen, TextWriter.Null, Interactive: true, CancellationToken.None);
        terminal.Console.Profile.Width = width;
        string piped = Workspace.Eas("sim", "paper-6", "--duration", "6", "--out", workspace.PathOf("run")).Out;
        MetricsTable.For(RunFolder.Open(workspace.PathOf("run")).ReadSummary()).ToList().ForEach(terminal.Print);

        static IEnumerable<string> Numbers(string text) =>
            text.Split().Where(word => word is [>= '0' and <= '9', .., >= '0' and <= '9']).Distinct().Order();
        Assert.All(screen.ToString().Split('\n'), line => Assert.InRange(line.TrimEnd('\r').Length, 0, width));
        Assert.Equal(Numbers(piped), Numbers(screen.ToString()));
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

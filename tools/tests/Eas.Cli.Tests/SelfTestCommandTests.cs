using System.Text.Json;
using Eas.Runs;
using Eas.Simulator;

namespace Eas.Cli.Tests;

public sealed class SelfTestCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ItNamesAReversedCoilAndKeepsWhatItPrints()
    {
        using var rig = new ServedRig("paper-6", new() { Plant = Plant.BenchName, Seed = 1, Faults = ["coil-reversed:3@0"] });
        string[] command = ["selftest", "paper-6", "--port", rig.Port, "--out", workspace.PathOf("out")];
        (int unasked, _, string advice) = Workspace.Eas(command);
        Assert.Equal((ExitCode.BadInput, false), (unasked, Path.Exists(workspace.PathOf("out"))));
        Assert.Contains("--yes", advice);

        (int code, string output, _) = Workspace.Eas([.. command, "--yes"]);
        Assert.Equal(ExitCode.RunFailed, code);
        Assert.Contains("swap the coil's leads on unit 3", output);
        Assert.Contains(workspace.Read("out/selftest.txt"), output);
        Assert.Equal(FolderKind.SelfTest.Files.Order(), Directory.GetFiles(workspace.PathOf("out")).Select(Path.GetFileName).Order());
        using var json = JsonDocument.Parse(workspace.Read("out/selftest.json"));
        JsonElement[] units = [.. json.RootElement.GetProperty("units").EnumerateArray()];
        Assert.Equal([2, 1, 3], units.Select(unit => unit.GetProperty("unit").GetInt32()));
        Assert.All(units, unit => Assert.InRange(unit.GetProperty("cpu_scale").GetDouble(), 0.9, 1.1));
        Assert.Contains("already holds a self-test", Workspace.Eas([.. command, "--yes"]).Error);
    }
}

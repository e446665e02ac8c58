using Eas.Bench.Output;
using Eas.Files;
using Eas.Runs;
using Eas.Studies;

namespace Eas.Cli.Tests;

public sealed class FolderKindTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("a run", "sim paper-6 --duration 9 --waveform")]
    [InlineData("a run in three dimensions", "sim tetrahedron --duration 1")]
    [InlineData("a sweep", "sweep paper-6 --runs 1 --mode averaged --duration 6")]
    public void AKindListsTheFilesThatItsCommandWrites(string name, string command)
    {
        Assert.Equal(0, Workspace.Eas([.. command.Split(' '), "--out", workspace.PathOf("out")]).Code);
        FolderKind kind = FolderKind.Of(workspace.PathOf("out"))!;
        Assert.Equal(name, kind.Name);

        // Only a law of the user's own brings the others.
        Assert.Equal(
            kind.Files.Where(file => !file.StartsWith("law", StringComparison.Ordinal)).Order(),
            Directory.GetFileSystemEntries(workspace.PathOf("out")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void StudiesAndAmplifierTestsListTheirFiles()
    {
        Assert.Equal([StudyFolder.GridFile, StudyFolder.GapsFile, StudyFolder.RunsFile, RunFolder.ReportFile], FolderKind.Study.Files);
        Assert.Equal([BenchFolder.ResultFile, BenchFolder.SamplesFile, BenchFolder.PageFile], FolderKind.AmplifierTest.Files);
    }

    [Theory]
    [InlineData("sim paper-6")]
    [InlineData("sim tetrahedron")]
    [InlineData("sweep paper-6")]
    [InlineData("study friction")]
    public void TheFolderOfAKilledSweepIsRefused(string command)
    {
        using var sweep = new SavedRun("version-0.1.0/sweep");
        (int code, _, string error) = Workspace.Eas([.. command.Split(' '), "--out", sweep.Root]);
        Assert.Equal((ExitCode.BadInput, 2), (code, Directory.GetFiles(sweep.Root).Length));
        Assert.Contains("already holds a sweep (sweep.toml)", error);
    }

    [Fact]
    public void NoKindTakesAFolderThatHoldsAFileOfItsOwn()
    {
        foreach ((FolderKind kind, string file) in FolderKind.All.SelectMany(kind => kind.Files.Select(file => (kind, file))))
        {
            File.WriteAllText(workspace.PathOf(file), "");
            Assert.Contains(file, Assert.Throws<InputException>(() => kind.RequireFree(workspace.PathOf(""))).Message);
            File.Delete(workspace.PathOf(file));
        }
    }

    [Fact]
    public void ARunStaysARunBesideAnAmplifierTestAndTheUsersOwnFiles()
    {
        using var run = new SavedRun();
        FolderKind.AmplifierTest.RequireFree(run.Root);
        Array.ForEach(["bench.json", "gaps.csv", "positions.csv"], name => File.WriteAllText(run.PathOf(name), ""));
        Assert.Same(FolderKind.Run, FolderKind.Of(run.Root));
    }

    [Theory]
    [InlineData("report", "grid.csv", "It holds a study.")]
    [InlineData("report", "bench.json", "It holds a bench test.")]
    [InlineData("replay", "sweep.toml", "It holds a sweep.")]
    public void ACommandThatNeedsARunSaysWhatTheFolderHolds(string command, string file, string message)
    {
        File.WriteAllText(workspace.PathOf(file), "");
        (int code, _, string error) = Workspace.Eas(command, workspace.PathOf(""));
        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains(message, error);
    }
}

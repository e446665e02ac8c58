using Eas.Runs;

namespace Eas.Cli.Tests;

/// <summary>A copy of a folder that an earlier version wrote, which every later one must open. Never write the original anew.</summary>
internal sealed class SavedRun : IDisposable
{
    private readonly Workspace workspace = new();

    public SavedRun(string fixture = "format-1")
    {
        string original = Path.Combine(AppContext.BaseDirectory, "Fixtures", fixture);
        foreach (string file in Directory.GetFiles(original, "*", SearchOption.AllDirectories))
        {
            string copy = PathOf(Path.GetRelativePath(original, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public string Root => workspace.PathOf("");

    public RunFolder Folder => RunFolder.Open(Root);

    public string PathOf(string name) => workspace.PathOf(name);

    public string Read(string name) => workspace.Read(name);

    public void Replace(string name, string old, string text)
    {
        Assert.Contains(old, Read(name));
        File.WriteAllText(PathOf(name), Read(name).Replace(old, text));
    }

    public void LoseRow(string start) =>
        Replace(
            "telemetry.csv",
            workspace.Lines("telemetry.csv").Single(line => line.StartsWith(start, StringComparison.Ordinal)) + "\n",
            "");

    public void Dispose() => workspace.Dispose();
}

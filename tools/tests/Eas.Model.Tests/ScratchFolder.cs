namespace Eas.Model.Tests;

/// <summary>A temporary folder that is deleted with its test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("eas-test-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Save(string name, byte[] content)
    {
        File.WriteAllBytes(PathOf(name), content);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

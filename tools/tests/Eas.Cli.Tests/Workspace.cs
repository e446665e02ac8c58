namespace Eas.Cli.Tests;

/// <summary>Runs <c>eas</c> in this process, with a scratch folder for its files.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eas-cli");

    public static (int Code, string Out, string Error) Eas(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int code = EasTool.Run(args, new Terminal(output, error, Interactive: false, CancellationToken.None));
        return (code, output.ToString(), error.ToString());
    }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public string[] Lines(string name) => File.ReadAllLines(PathOf(name));

    public void Dispose() => folder.Delete(recursive: true);
}

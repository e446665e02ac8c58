using Eas.Reports;
using Eas.Runs;

namespace Eas.SelfTest;

/// <summary>The folder of one self-test.</summary>
public sealed class SelfTestFolder
{
    public const string ResultFile = "selftest.json";
    public const string TextFile = "selftest.txt";

    /// <summary>Refuses a folder that holds a self-test, and makes nothing.</summary>
    /// <param name="directory">Null for a new folder, runs/selftest-DATE-TIME.</param>
    public SelfTestFolder(string? directory)
    {
        Path = directory ?? RunFolder.UnusedPath("runs", "selftest", DateTime.Now);
        FolderKind.SelfTest.RequireFree(Path);
    }

    public string Path { get; }

    /// <summary>Call it before current flows, so that a folder that cannot be made costs no test.</summary>
    public void Create() => RunFolder.Create(Path, "", FolderKind.SelfTest);

    public void Write(SelfTestResult result)
    {
        OutputFile.Create(System.IO.Path.Combine(Path, ResultFile), SummaryJson.Write(result));
        OutputFile.Create(System.IO.Path.Combine(Path, TextFile), SelfTestText.Of(result));
    }
}

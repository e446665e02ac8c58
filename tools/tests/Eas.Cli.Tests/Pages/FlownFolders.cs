namespace Eas.Cli.Tests.Pages;

/// <summary>Short runs and sweeps with something wrong, and the pages that set them together. They are flown once.</summary>
[CollectionDefinition(nameof(FlownFolders))]
public sealed class FlownFolders : IDisposable, ICollectionFixture<FlownFolders>
{
    private readonly Workspace space = new();

    public FlownFolders()
    {
        Fly("cut", "sim paper-3 --duration 30 --fault amplifier-fault:1@9");
        Fly("short", "sim paper-3 --duration 8");
        Fly("fast", "sim paper-3 --duration 8 --controller fast");
        SweepError = Fly("warned", "sweep paper-3 --duration 7 --runs 2");
        Fly("mixed", "sweep paper-3 --duration 32 --runs 2 --mode averaged --vary gains.beta_s=3,7 --vary controller=paper,fast");
        OverlayError = Workspace.Eas("report", PathOf("cut"), PathOf("short"), PathOf("fast"), "--out", PathOf("runs.html")).Error;
        Workspace.Eas("report", PathOf("warned"), PathOf("mixed"), "--out", PathOf("sweeps.html"));
    }

    public string SweepError { get; }

    public string OverlayError { get; }

    public string PathOf(string name) => space.PathOf(name);

    public void Dispose() => space.Dispose();

    private string Fly(string folder, string command) => Workspace.Eas([.. command.Split(' '), "--out", PathOf(folder)]).Error;
}

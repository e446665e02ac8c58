namespace Eas.Flash;

/// <summary>Finds the official tools. One that is absent is noted and stands under its bare name, so that a dry run can go on.</summary>
internal sealed class Toolchain(Computer computer)
{
    private const string ProjectSystemFile = "NFProjectSystem.CSharp.targets";
    private const string Extension = "nanoframework.vscode-nanoframework";
    private const string FromMono = "Install mono-complete from mono-project.com; a Linux distribution's own Mono may lack msbuild.";

    private static readonly string[] EditorFolders = [".vscode", ".vscode-server", ".vscode-insiders"];

    private readonly List<string> missing = [];

    /// <summary>A sentence for each absent tool, with how to install it.</summary>
    public IReadOnlyList<string> Missing => missing;

    public string Nanoff() => computer.FindProgram("nanoff") ?? Absent("nanoff", "Run: dotnet tool install -g nanoff");

    public IReadOnlyList<FlashStep> BuildSteps(Checkout checkout)
    {
        string nuget = computer.FindProgram("nuget") ?? Absent("nuget", computer.Windows
            ? "Run: winget install Microsoft.NuGet"
            : "Install the nuget package from mono-project.com, or on macOS run: brew install nuget");
        string? studio = computer.Windows ? FindVisualStudio() : null;
        string msbuild = (studio is null ? computer.FindProgram("msbuild") : MsbuildOf(studio))
            ?? Absent("msbuild", computer.Windows ? "Install Visual Studio 2022 with the .NET desktop workload." : FromMono);
        string projectSystem = EditorProjectSystems()
            .Prepend(studio is null ? null : ProjectSystemOf(studio))
            .FirstOrDefault(IsProjectSystem)
            ?? Absent("nanoFramework-project-system", computer.Windows
                ? "In Visual Studio, install the .NET nanoFramework extension from Extensions > Manage Extensions."
                : $"Install VS Code and run: code --install-extension {Extension}");
        return
        [
            new FlashStep(
                "Restore the packages",
                new ToolCall(nuget, ["restore", checkout.PackageList, "-PackagesDirectory", checkout.Packages, "-NonInteractive"]),
                "Check the internet connection, and that nuget sources lists the public feed."),
            new FlashStep(
                "Build the image",
                new ToolCall(msbuild,
                [
                    checkout.Project,
                    "-t:Rebuild",
                    "-p:Configuration=Release",
                    $"-p:NanoFrameworkProjectSystemPath={PropertyValue(projectSystem)}/",
                    // As the VS Code extension builds.
                    "-p:NFMDP_PE_Verbose=false",
                    "-p:NFMDP_PE_VerboseMinimize=false",
                    "-p:UseSharedCompilation=false",
                    "-nodeReuse:false",
                    "-verbosity:minimal",
                ]),
                "Mend the first error above, or give a built image with --image."),
        ];
    }

    private static string MsbuildOf(string studio) => Path.Combine(studio, "MSBuild", "Current", "Bin", "amd64", "MSBuild.exe");

    private static string ProjectSystemOf(string studio) => Path.Combine(studio, "MSBuild", "nanoFramework", "v1.0");

    private static bool IsProjectSystem(string? folder) => folder is not null && File.Exists(Path.Combine(folder, ProjectSystemFile));

    /// <summary>msbuild splits a property at commas and semicolons, and reads %XX as a character.</summary>
    private static string PropertyValue(string text) =>
        string.Concat(text.Select(letter => letter is '%' or ',' or ';' ? $"%{(int)letter:X2}" : $"{letter}"));

    /// <summary>The newest installation, preferring one that has the nanoFramework extension.</summary>
    private string? FindVisualStudio()
    {
        string vswhere = Path.Combine(computer.ProgramFilesX86, "Microsoft Visual Studio", "Installer", "vswhere.exe");
        string[] query = ["-products", "*", "-requires", "Microsoft.Component.MSBuild", "-sort", "-utf8", "-property", "installationPath"];
        return !File.Exists(vswhere) ? null : computer.Run(new ToolCall(vswhere, query)).Output
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(studio => File.Exists(MsbuildOf(studio)))
            .OrderByDescending(studio => IsProjectSystem(ProjectSystemOf(studio)))
            .FirstOrDefault();
    }

    /// <summary>Newest first: VS Code leaves old versions of an extension behind.</summary>
    private IEnumerable<string?> EditorProjectSystems() => EditorFolders
        .Select(editor => Path.Combine(computer.HomeFolder, editor, "extensions"))
        .Where(Directory.Exists)
        .SelectMany(extensions => Directory.EnumerateDirectories(extensions, $"{Extension}-*"))
        .OrderByDescending(folder =>
            Version.TryParse(Path.GetFileName(folder)[(Extension.Length + 1)..].Split('-')[0], out Version? version) ? version : null)
        .Select(folder => Path.Combine(folder, "dist", "utils", "nanoFramework", "v1.0"));

    private string Absent(string tool, string howToInstall)
    {
        missing.Add($"{tool} was not found. {howToInstall}");
        return tool;
    }
}

using Eas.Files;
using Firmware.Core.Settings;

namespace Eas.Flash;

/// <summary>The steps that flash one unit. Making a plan checks the input and touches no board.</summary>
/// <param name="MissingTools">A sentence for each, with how to install it.</param>
/// <param name="Folder">Holds the settings files and nanoff's list of them.</param>
public sealed record FlashPlan(UnitSource Source, IReadOnlyList<FlashStep> Steps, IReadOnlyList<string> MissingTools, string Folder)
{
    public static FlashPlan Make(FlashRequest request, Computer computer, string folder)
    {
        if (request.Objection is { } objection)
        {
            throw new InputException(objection);
        }

        // An absent tool stands under its bare name, so that a dry run can go on.
        var missing = new List<string>();
        string Find(string tool, string howToInstall)
        {
            string? path = computer.FindProgram(tool);
            missing.AddRange(path is null ? [$"{tool} was not found. {howToInstall}"] : []);
            return path ?? tool;
        }

        var source = UnitSource.Find(request.Unit, computer.WorkingFolder);
        var nanoff = new Nanoff(Find("nanoff", NanoffVersion.Cure), request, source.Unit.Board.NanoffTarget);
        List<FlashStep> steps = [nanoff.CheckVersion()];
        if (!request.SettingsOnly)
        {
            string image;
            if (request.Image is null)
            {
                Checkout checkout = Checkout.Around(computer.WorkingFolder) ?? throw new InputException(
                    "The firmware's sources are not here. Run this in a checkout of EasFirmware, or give a built image with --image.");
                steps.Add(Build(Find("dotnet", "Install the .NET 10 SDK."), checkout, request));
                image = checkout.Image;
            }
            else
            {
                image = Path.GetFullPath(request.Image, computer.WorkingFolder);
                CheckImage(image, request);
            }

            if (request.Runtime is { } runtime)
            {
                steps.AddRange(nanoff.CheckChip(), nanoff.InstallRuntime(runtime));
            }

            steps.AddRange(nanoff.CheckRuntime(() => DeploymentImage.Read(image)), nanoff.InstallApplication(image));
        }

        steps.AddRange(nanoff.WriteSettings(FileListIn(folder), Files(source, folder).Length), nanoff.Restart());
        return new FlashPlan(source, steps, missing, folder);
    }

    /// <summary>Writes the files that the steps name.</summary>
    public void WriteFiles()
    {
        Directory.CreateDirectory(Folder);
        BoardFile[] files = Files(Source, Folder);
        foreach (BoardFile file in files)
        {
            File.WriteAllBytes(file.OnComputer, file.Bytes);
        }

        File.WriteAllText(FileListIn(Folder), Nanoff.FileList(files));
    }

    private static BoardFile[] Files(UnitSource source, string folder) =>
    [
        new(Path.Combine(folder, "unit.bin"), UnitSettings.FilePath, source.Unit.ToSettings().Encode()),
        new(Path.Combine(folder, "wifi-off.bin"), Runtime.WifiFile, Runtime.WifiOff()),
    ];

    private static string FileListIn(string folder) => Path.Combine(folder, "files.json");

    private static void CheckImage(string path, FlashRequest request)
    {
        IReadOnlyList<ImageAssembly> image = DeploymentImage.Read(path);
        if (request.Runtime == Runtime.Pinned && Runtime.Objection(image) is { } objection)
        {
            throw new InputException($"{path} does not suit the runtime. {objection}");
        }
    }

    /// <remarks>A build server would outlive the build, and on Windows keep the converter's input files open.</remarks>
    private static FlashStep Build(string dotnet, Checkout checkout, FlashRequest request)
    {
        if (!File.Exists(checkout.ImageProject))
        {
            throw new InputException($"{checkout.ImageProject} is missing. Update the checkout, or give a built image with --image.");
        }

        DateTime before = File.GetLastWriteTimeUtc(checkout.Image);
        return new FlashStep(
            "Build the image",
            new ToolCall(dotnet, ["build", checkout.ImageProject, "--configuration", "Release", "--disable-build-servers"]),
            "Mend the first error above, or give a built image with --image. An error that starts with NU means that a package "
                + "could not be downloaded: check the internet connection, and the feeds in dotnet nuget list source.")
        {
            Objection = _ =>
            {
                if (File.GetLastWriteTimeUtc(checkout.Image) == before)
                {
                    return $"The build wrote no new {checkout.Image}. Undo any change to {checkout.ImageProject}.";
                }

                CheckImage(checkout.Image, request);
                return null;
            },
        };
    }
}

using Eas.Files;

namespace Eas.Flash;

/// <summary>The steps that flash one unit. Making a plan checks the input and touches no board.</summary>
/// <param name="MissingTools">A sentence for each, with how to install it.</param>
/// <param name="Folder">Holds the settings file and nanoff's list of it.</param>
public sealed record FlashPlan(UnitSource Source, IReadOnlyList<FlashStep> Steps, IReadOnlyList<string> MissingTools, string Folder)
{
    private string SettingsFile => Path.Combine(Folder, "unit.bin");

    public static FlashPlan Make(FlashRequest request, Computer computer, string folder)
    {
        if (request.Objection is { } objection)
        {
            throw new InputException(objection);
        }

        var source = UnitSource.Find(request.Unit, computer.WorkingFolder);
        var tools = new Toolchain(computer);
        var nanoff = new Nanoff(tools.Nanoff(), request.Port);
        string target = source.Unit.Board.NanoffTarget;
        var steps = new List<FlashStep>();
        if (!request.SettingsOnly)
        {
            string image = request.Image is null
                ? AddBuild(steps, tools, computer)
                : Path.GetFullPath(request.Image, computer.WorkingFolder);
            if (request.Image is not null)
            {
                DeploymentImage.Read(image);
            }

            if (request.InstallsRuntime)
            {
                steps.Add(nanoff.InstallRuntime(target, request.RuntimeVersion, request.EraseAll));
            }

            steps.AddRange(nanoff.CheckRuntime(() => DeploymentImage.Read(image)), nanoff.InstallApplication(image));
        }

        steps.AddRange(nanoff.WriteSettings(FileListIn(folder)), nanoff.Restart(target));
        return new FlashPlan(source, steps, tools.Missing, folder);
    }

    /// <summary>Writes the files that the steps name.</summary>
    public void WriteFiles()
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllBytes(SettingsFile, Source.Unit.ToSettings().Encode());
        File.WriteAllText(FileListIn(Folder), Nanoff.FileList(SettingsFile));
    }

    private static string FileListIn(string folder) => Path.Combine(folder, "files.json");

    /// <summary>Returns the path that the image will have.</summary>
    private static string AddBuild(List<FlashStep> steps, Toolchain tools, Computer computer)
    {
        Checkout checkout = Checkout.Around(computer.WorkingFolder) ?? throw new InputException(
            "The firmware's sources are not here. Run this in a checkout of EasFirmware, or give a built image with --image.");
        steps.AddRange(tools.BuildSteps(checkout));

        // A project that fails to load the project system builds nothing and succeeds, leaving any older image in place.
        DateTime before = File.GetLastWriteTimeUtc(checkout.Image);
        steps[^1] = steps[^1] with
        {
            Objection = _ =>
            {
                if (File.GetLastWriteTimeUtc(checkout.Image) == before)
                {
                    return $"The build wrote no new {checkout.Image}. Install the nanoFramework extension again.";
                }

                DeploymentImage.Read(checkout.Image);
                return null;
            },
        };
        return checkout.Image;
    }
}

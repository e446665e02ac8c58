namespace Eas.Flash;

/// <summary>A copy of this repository: the firmware's sources, and the lab's own boards/.</summary>
internal sealed record Checkout(string Root)
{
    public string Boards => Path.Combine(Root, "boards");

    public string Project => Path.Combine(Root, "Firmware", "Firmware.nfproj");

    public string ImageProject => Path.Combine(Root, "tools", "Eas.DeviceBuild", "Mscorlib", "Image", "Eas.Mscorlib.Image.csproj");

    public string Image => Path.Combine(Root, "Firmware", "bin", "Release", "Firmware.bin");

    /// <summary>The checkout that holds <paramref name="folder"/>, if any.</summary>
    public static Checkout? Around(string? folder) =>
        folder is null ? null
        : new Checkout(folder) is var here && File.Exists(here.Project) ? here
        : Around(Path.GetDirectoryName(folder));
}

using Eas.Files;

namespace Eas.Flash;

/// <summary>Checks an image before it is sent: nanoff writes any file and reports success.</summary>
public static class DeploymentImage
{
    /// <summary>The deployment partition of a 4 MB ESP32.</summary>
    public const int LimitBytes = 0x1C0000;

    private const string Application = "Firmware";

    public static IReadOnlyList<ImageAssembly> Read(string path)
    {
        InputException Refuse(string why) => new($"{path} {why}. The image is the Firmware.bin of a release, or of a build.");

        var file = new FileInfo(path);
        if (!file.Exists)
        {
            throw Refuse(Directory.Exists(path) ? "is a folder" : "does not exist");
        }

        if (file.Length is 0 or > LimitBytes)
        {
            throw Refuse(file.Length == 0 ? "is empty" : $"is larger than the {LimitBytes / 1024} kB that a board has for an image");
        }

        ReadOnlySpan<byte> bytes = File.ReadAllBytes(path);
        if (!bytes.StartsWith(ImageAssembly.Marker))
        {
            throw Refuse(bytes.StartsWith("PK"u8) ? "is a zip file: unpack it first"
                : bytes.StartsWith("NFMRK2"u8) ? "was built for version 2 of the runtime, and the firmware needs version 1"
                : "is not a nanoFramework deployment image");
        }

        // The assemblies follow each other, each padded to four bytes.
        var assemblies = new List<ImageAssembly>();
        for (int at = 0; at < bytes.Length; at += (assemblies[^1].SizeBytes + 3) & ~3)
        {
            assemblies.Add(ImageAssembly.Read(bytes[at..]) ?? throw Refuse($"is cut short or damaged in the assembly at byte {at}"));
        }

        string[] names = [.. assemblies.Select(assembly => assembly.Name)];
        if (!names.Contains(Application) || names.Contains("NFUnitTest"))
        {
            throw Refuse($"is not the {Application} application: it holds {string.Join(", ", names)}");
        }

        string[] absent = [.. assemblies.SelectMany(assembly => assembly.References).Except(names)];
        return absent.Length == 0 ? assemblies : throw Refuse($"lacks libraries that it needs: {string.Join(", ", absent)}");
    }
}
